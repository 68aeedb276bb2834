package dev.fieldmesh.design;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.BreadthFirstSearch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Chooses few cores that between them serve every agent within a number of rounds.
 *
 * <p>A core serves an agent if that agent's reading can travel to the core, and on from there to everyone, in time. For
 * one agent as the core, that takes the hops to it plus its <i>height</i>, the most hops from it to anyone. No height
 * is above the diameter, so every agent serves itself and a cover always exists.
 *
 * <p>Take a clique of agents of one height, such that nobody is that far from all of them. Together they reach everyone
 * a round sooner, which pays for the round in which they pool their sums. So they serve, as one core, everyone whom
 * any of them serves.
 */
final class Cover {
    private static final int CLIQUES_FOR_EACH_AGENT = 6;
    private static final int LARGEST_CLIQUE = 12;

    /** The agents of a core, and those whom it serves. */
    @SuppressWarnings("ArrayRecordComponent") // Cores are never compared.
    record Core(int[] members, BitSet served) {}

    private record Offer(int core, int gain) {}

    private final Topology network;
    private final Effort effort;
    private final int[] heights;
    private final BitSet[] farthest;

    /** Takes a search from every agent. All must reach all. */
    Cover(Topology network, Effort effort) {
        this.network = network;
        this.effort = effort;
        int size = network.size();
        heights = new int[size];
        farthest = new BitSet[size];
        BreadthFirstSearch sweep = new BreadthFirstSearch(network);
        for (int agent = 0; agent < size; agent++) {
            effort.checkpoint("measuring all distances", agent, size);
            heights[agent] = sweep.from(agent).height();
            farthest[agent] = new BitSet();
            for (int i = size - 1; i >= 0 && sweep.depth(sweep.visited(i)) == heights[agent]; i--) {
                farthest[agent].set(sweep.visited(i));
            }
        }
    }

    /** The agents of a cover whose cores are single agents. */
    int[] roots(int rounds) {
        return smallest(singles(rounds)).stream()
                .mapToInt(core -> core.members()[0])
                .toArray();
    }

    /** A cover that may use cliques, if links are two-way, but none whose size the prime divides. */
    List<Core> cores(int rounds, long prime) {
        List<Core> singles = singles(rounds);
        List<Core> plain = smallest(singles);
        if (!network.twoWay()) {
            return plain;
        }
        List<Core> candidates = new ArrayList<>(singles);
        for (List<Integer> clique : cliques(prime)) {
            BitSet served = new BitSet();
            clique.forEach(member -> served.or(singles.get(member).served()));
            candidates.add(new Core(clique.stream().mapToInt(Integer::intValue).toArray(), served));
        }
        List<Core> mixed = smallest(candidates);
        return mixed.size() < plain.size() ? mixed : plain;
    }

    private List<Core> singles(int rounds) {
        BreadthFirstSearch inward = new BreadthFirstSearch(network.reversed());
        List<Core> singles = new ArrayList<>();
        for (int agent = 0; agent < heights.length; agent++) {
            effort.checkpoint("choosing cores", agent, heights.length);
            inward.within(rounds - heights[agent], agent);
            BitSet served = new BitSet();
            for (int i = 0; i < inward.reached(); i++) {
                served.set(inward.visited(i));
            }
            singles.add(new Core(new int[] {agent}, served));
        }
        return singles;
    }

    /** Grows a clique from each of an agent's first few links, and keeps those that save a round. */
    private Set<List<Integer>> cliques(long prime) {
        Set<List<Integer>> found = new LinkedHashSet<>();
        for (int agent = 0; agent < heights.length; agent++) {
            effort.checkpoint("choosing cores", agent, heights.length);
            int height = heights[agent];
            int first = agent;
            int[] peers = IntStream.range(0, network.degree(agent))
                    .map(i -> network.neighbour(first, i))
                    .filter(other -> heights[other] == height)
                    .toArray();
            for (int start = 0; start < Math.min(peers.length, CLIQUES_FOR_EACH_AGENT); start++) {
                List<Integer> clique = new ArrayList<>(List.of(agent));
                BitSet tooFar = (BitSet) farthest[agent].clone();
                for (int i = 0; i < peers.length && clique.size() < LARGEST_CLIQUE; i++) {
                    int next = peers[(start + i) % peers.length];
                    if (clique.stream().allMatch(member -> network.sends(member, next))) {
                        clique.add(next);
                        tooFar.and(farthest[next]);
                    }
                }
                if (tooFar.isEmpty() && clique.size() % prime != 0) {
                    Collections.sort(clique);
                    found.add(clique);
                }
            }
        }
        return found;
    }

    /** A smallest cover is hard to find, and neither greedy rule is always the better. */
    private List<Core> smallest(List<Core> candidates) {
        List<Core> first = withoutSpares(largestFirst(candidates));
        List<Core> second = withoutSpares(remotestFirst(candidates));
        return second.size() < first.size() ? second : first;
    }

    /** Takes the core that serves the most agents who lack one. Gains only fall, so a stale one is a bound. */
    private List<Core> largestFirst(List<Core> candidates) {
        PriorityQueue<Offer> offers = new PriorityQueue<>(
                Comparator.comparingInt((Offer offer) -> -offer.gain()).thenComparingInt(Offer::core));
        for (int core = 0; core < candidates.size(); core++) {
            offers.add(new Offer(core, candidates.get(core).served().cardinality()));
        }
        List<Core> chosen = new ArrayList<>();
        for (BitSet waiting = everyone(); !waiting.isEmpty(); ) {
            effort.checkpoint("choosing cores", chosen.size(), 0);
            Offer best = offers.remove();
            Core core = candidates.get(best.core());
            int gain = gain(core, waiting);
            if (gain == best.gain()) {
                chosen.add(core);
                waiting.andNot(core.served());
            } else {
                offers.add(new Offer(best.core(), gain));
            }
        }
        return chosen;
    }

    /** Serves the agents with the fewest choices first, each by the core that helps the most others too. */
    private List<Core> remotestFirst(List<Core> candidates) {
        int[] choices = timesServed(candidates);
        List<Core> chosen = new ArrayList<>();
        BitSet waiting = everyone();
        for (int agent : IntStream.range(0, choices.length)
                .boxed()
                .sorted(Comparator.comparingInt(each -> choices[each]))
                .toList()) {
            if (waiting.get(agent)) {
                effort.checkpoint("choosing cores", chosen.size(), 0);
                Core best = candidates.stream()
                        .filter(core -> core.served().get(agent))
                        .max(Comparator.comparingInt(core -> gain(core, waiting)))
                        .orElseThrow();
                chosen.add(best);
                waiting.andNot(best.served());
            }
        }
        return chosen;
    }

    /** Leaves each core with an agent whom no other serves. */
    private List<Core> withoutSpares(List<Core> cover) {
        int[] times = timesServed(cover);
        List<Core> kept = new ArrayList<>();
        for (Core core : cover) {
            if (core.served().stream().allMatch(agent -> times[agent] > 1)) {
                core.served().stream().forEach(agent -> times[agent]--);
            } else {
                kept.add(core);
            }
        }
        return kept;
    }

    private int[] timesServed(List<Core> cores) {
        int[] times = new int[heights.length];
        for (int i = 0; i < cores.size(); i++) {
            effort.checkpoint("choosing cores", i, cores.size());
            cores.get(i).served().stream().forEach(agent -> times[agent]++);
        }
        return times;
    }

    private BitSet everyone() {
        BitSet all = new BitSet();
        all.set(0, heights.length);
        return all;
    }

    private static int gain(Core core, BitSet waiting) {
        BitSet both = (BitSet) core.served().clone();
        both.and(waiting);
        return both.cardinality();
    }
}
