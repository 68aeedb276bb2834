package dev.fieldmesh.design;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.BreadthFirstSearch;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Brings the whole sum to a few <i>sinks</i> along shortest paths, and from them to everyone else.
 *
 * <p>Each sink has a tree of shortest paths that lead to it. Where several trees have the same set of agents below a
 * link, that link carries their sum once for all of them. One rule for ties makes the trees much alike. Every other
 * agent then gets the total in one message, from whichever neighbour has it first.
 *
 * <p>A set is known by the sum of its agents' random marks. Should two ever coincide, the plan fails verification.
 */
final class Routes {
    /** Which of several equally good neighbours an agent sends to: the one with the lowest score. */
    enum Ties {
        NEAREST_THEN_LOWER,
        NEAREST_THEN_HIGHER,
        LOWEST;

        long score(int agent, int neighbour) {
            return switch (this) {
                case NEAREST_THEN_LOWER -> 2L * Math.abs(neighbour - agent) + (neighbour < agent ? 0 : 1);
                case NEAREST_THEN_HIGHER -> 2L * Math.abs(neighbour - agent) + (neighbour < agent ? 1 : 0);
                case LOWEST -> neighbour;
            };
        }
    }

    private record Subtree(int top, long marks) {}

    private final Topology network;
    private final Ties ties;
    private final SumCircuit circuit;
    private final BreadthFirstSearch inward;
    private final long[] marks;
    private final Map<Subtree, Integer> sums = new HashMap<>();

    /** The round in which each agent has the total, as far as is known. */
    private final int[] arrival;

    private Routes(Topology network, Ties ties) {
        this.network = network;
        this.ties = ties;
        circuit = new SumCircuit(network.size());
        inward = new BreadthFirstSearch(network.reversed());
        marks = new SplittableRandom(1).longs(network.size()).toArray();
        arrival = new int[network.size()];
        Arrays.fill(arrival, Integer.MAX_VALUE);
    }

    /** The circuit for these sinks, unless it sends more than {@code mostResidues}. */
    static Optional<SumCircuit> of(Topology network, int[] sinks, Ties ties, long mostResidues, Effort effort) {
        Routes routes = new Routes(network, ties);
        for (int i = 0; i < sinks.length && routes.circuit.residues() <= mostResidues; i++) {
            effort.checkpoint("laying the routes", i, sinks.length);
            routes.gatherAt(sinks[i]);
        }
        routes.spread();
        return Optional.of(routes.circuit).filter(circuit -> circuit.residues() <= mostResidues);
    }

    private void gatherAt(int sink) {
        int size = network.size();
        inward.from(sink);
        int[] next = new int[size];
        long[] below = marks.clone();
        for (int i = size - 1; i > 0; i--) {
            int agent = inward.visited(i);
            next[agent] = nextHop(agent);
            below[next[agent]] += below[agent];
        }
        // The sums that this tree adds. Below one that exists already, nothing more is needed.
        int[] added = new int[size];
        Arrays.fill(added, -1);
        added[sink] = circuit.newSum(sink, true);
        for (int i = 1; i < size; i++) {
            int agent = inward.visited(i);
            if (added[next[agent]] >= 0) {
                int sum = sums.computeIfAbsent(new Subtree(agent, below[agent]), subtree -> {
                    added[agent] = circuit.newSum(agent, true);
                    return added[agent];
                });
                circuit.include(added[next[agent]], sum);
            }
        }
        circuit.setResult(sink, added[sink]);
        arrival[sink] = inward.height();
    }

    private int nextHop(int agent) {
        int best = -1;
        for (int i = 0; i < network.degree(agent); i++) {
            int other = network.neighbour(agent, i);
            if (inward.depth(other) < inward.depth(agent)
                    && (best < 0 || ties.score(agent, other) < ties.score(agent, best))) {
                best = other;
            }
        }
        return best;
    }

    /** Agents pass on the total in the order in which they learn it, so the first offer to each is the earliest. */
    private void spread() {
        PriorityQueue<Integer> knowing = new PriorityQueue<>(
                Comparator.comparingInt((Integer agent) -> arrival[agent]).thenComparingInt(agent -> agent));
        IntStream.range(0, arrival.length)
                .filter(agent -> arrival[agent] < Integer.MAX_VALUE)
                .forEach(knowing::add);
        while (!knowing.isEmpty()) {
            int agent = knowing.remove();
            for (int i = 0; i < network.degree(agent); i++) {
                int other = network.neighbour(agent, i);
                if (arrival[other] == Integer.MAX_VALUE) {
                    arrival[other] = arrival[agent] + 1;
                    circuit.setResult(other, circuit.newSum(other, false));
                    circuit.include(circuit.result(other), circuit.result(agent));
                    knowing.add(other);
                }
            }
        }
    }
}
