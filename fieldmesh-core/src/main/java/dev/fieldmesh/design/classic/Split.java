package dev.fieldmesh.design.classic;

import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.Components;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Two sets of agents that share only their first, and together hold all. The larger is {@code probing}. */
record Split(int[] probing, int[] stored) {
    private static final int TRIES = 24;

    /** The splits that cut no link: one for each agent whose loss would disconnect the network. */
    static List<Split> atCutAgents(Topology network) {
        List<Split> splits = new ArrayList<>();
        for (int agent = 0; agent < network.size(); agent++) {
            int shared = agent;
            Components parts = Components.weak(network.restrictedTo(other -> other != shared));
            if (parts.count() > 1) {
                List<List<Integer>> sides = List.of(new ArrayList<>(List.of(shared)), new ArrayList<>(List.of(shared)));
                IntStream.range(0, parts.count())
                        .mapToObj(parts::members)
                        .sorted(Comparator.comparingInt(members -> -members.length))
                        .forEach(members -> {
                            List<Integer> side = sides.get(
                                    sides.get(0).size() <= sides.get(1).size() ? 0 : 1);
                            Arrays.stream(members).forEach(member -> side.add(member < shared ? member : member + 1));
                        });
                splits.add(of(sides));
            }
        }
        return splits;
    }

    /** The best of a few random splits: even sides, each able to average alone, with few links between them. */
    static Optional<Split> random(Topology network, SplittableRandom random) {
        Topology links = network.undirected();
        return Stream.generate(() -> grown(links, random))
                .limit(1 + random.nextInt(2 * TRIES))
                .filter(split -> split.stored.length > 1
                        && (network.twoWay() || (isStrong(network, split.probing) && isStrong(network, split.stored))))
                .max(Comparator.comparingInt(split -> 4 * split.stored.length
                        + linksWithin(links, split.probing)
                        + linksWithin(links, split.stored)));
    }

    /**
     * Grows two connected sides from a random agent, always adding to the smaller one while it has a free neighbour.
     */
    private static Split grown(Topology links, SplittableRandom random) {
        int shared = random.nextInt(links.size());
        boolean[] taken = new boolean[links.size()];
        List<List<Integer>> sides = List.of(new ArrayList<>(), new ArrayList<>());
        List<List<Integer>> borders = List.of(new ArrayList<>(), new ArrayList<>());
        for (int step = 0; step <= links.size(); step++) {
            borders.forEach(border -> border.removeIf(agent -> taken[agent]));
            int side = sides.get(0).size() <= sides.get(1).size() ? 0 : 1;
            side = step >= 2 && borders.get(side).isEmpty() ? 1 - side : side;
            List<Integer> border = borders.get(side);
            int agent = step < 2 ? shared : border.get(random.nextInt(border.size()));
            taken[agent] = true;
            sides.get(side).add(agent);
            for (int i = 0; i < links.degree(agent); i++) {
                border.add(links.neighbour(agent, i));
            }
        }
        return of(sides);
    }

    private static Split of(List<List<Integer>> sides) {
        int[] first = sides.get(0).stream().mapToInt(agent -> agent).toArray();
        int[] second = sides.get(1).stream().mapToInt(agent -> agent).toArray();
        return first.length >= second.length ? new Split(first, second) : new Split(second, first);
    }

    private static boolean isStrong(Topology network, int[] side) {
        return Components.strong(network.restrictedTo(
                                agent -> Arrays.stream(side).anyMatch(member -> member == agent)))
                        .count()
                == 1;
    }

    private static int linksWithin(Topology links, int[] side) {
        int count = 0;
        for (int a : side) {
            for (int b : side) {
                count += a < b && links.sends(a, b) ? 1 : 0;
            }
        }
        return count;
    }
}
