package dev.fieldmesh.design.classic;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Classic weights that need no search. Each is recognised and built in time linear in the links. */
public final class ClosedForms {
    private ClosedForms() {}

    /** A classic averaging plan: one register each, no input scaling, and the result is the sum over n. */
    static Plan plan(Topology network, SparseMatrix weights, int rounds) {
        return Plan.builder(weights.field(), network.agents(), new Rule.Fixed(weights))
                .method("classic")
                .rounds(rounds)
                .outputScale(network.size())
                .build();
    }

    /**
     * Equal weights 1/d on a de Bruijn graph of d^k agents, which take k rounds. A complete graph has k = 1. The graph
     * may be numbered in any way if it is the whole network, and in the usual way if it is part of one.
     */
    public static Optional<Plan> equalWeights(Topology network, PrimeField field) {
        int size = network.size();
        if (size == 1) {
            return Optional.of(plan(network, SparseMatrix.of(field, new long[][] {{1}}), 0));
        }
        for (int rounds = 1; size % field.prime() != 0 && 1L << rounds <= size; rounds++) {
            int base = (int) Math.round(Math.pow(size, 1.0 / rounds));
            if (Math.round(Math.pow(base, rounds)) == size) {
                int[] receivers = usualReceivers(network, base);
                receivers = receivers.length > 0 ? receivers : allReceivers(network, base);
                if (receivers.length > 0) {
                    SparseMatrix.Builder weights = SparseMatrix.builder(field, size);
                    long share = field.inverse(field.reduce(base));
                    for (int i = 0; i < receivers.length; i++) {
                        weights.add(receivers[i], i / base, share);
                    }
                    return Optional.of(plan(network, weights.build(), rounds));
                }
            }
        }
        return Optional.empty();
    }

    /** Weights 1/(1 - z) on the links of an agent that is linked to all, one for each n-th root of unity z but 1. */
    static Optional<Plan> rootsOfUnity(Topology network, PrimeField field) {
        int size = network.size();
        OptionalInt found = (field.prime() - 1) % size == 0 ? hub(network) : OptionalInt.empty();
        if (found.isEmpty()) {
            return Optional.empty();
        }
        int hub = found.getAsInt();
        long root = primitiveRoot(field, size);
        SparseMatrix.Builder weights = SparseMatrix.builder(field, size).add(hub, hub, 1);
        long power = 1;
        for (int agent = 0; agent < size; agent++) {
            if (agent != hub) {
                power = field.multiply(power, root);
                long weight = field.inverse(field.subtract(1, power));
                weights.add(hub, agent, weight)
                        .add(agent, hub, weight)
                        .add(hub, hub, -weight)
                        .add(agent, agent, 1 - weight);
            }
        }
        return Optional.of(plan(network, weights.build(), size - 1));
    }

    /** Every row equal to pi, so that all agents hold pi times the state after one round. */
    public static Plan equalRows(Topology network, PrimeField field, List<Long> pi) {
        int size = network.size();
        if (pi.size() != size) {
            throw new BadInputException(Message.of(
                            Setting.PI,
                            " has " + Words.count(pi.size(), "value") + ", but the network has "
                                    + Words.count(size, "agent") + ".")
                    .withRemedy("Give one for each agent, in the network's order."));
        }
        long sum = pi.stream().mapToLong(field::reduce).reduce(0, field::add);
        if (sum != 1) {
            throw new BadInputException(Message.of(
                            "The values of ", Setting.PI, " sum to " + sum + " mod " + field.prime() + ", not to 1.")
                    .withRemedy("Change one: the last could be "
                            + field.add(field.reduce(pi.get(size - 1)), field.subtract(1, sum)) + "."));
        }
        SparseMatrix.Builder weights = SparseMatrix.builder(field, size);
        for (int column = 0; column < size; column++) {
            long share = field.reduce(pi.get(column));
            if (share != 0 && network.degree(column) < size - 1) {
                throw new BadInputException(Message.of(
                                Setting.PI,
                                " gives a share to "
                                        + Words.quote(network.agents().get(column)) + ", which not every agent hears.")
                        .withRemedy("Use a complete network, or give that agent 0."));
            }
            for (int row = 0; share != 0 && row < size; row++) {
                weights.add(row, column, share);
            }
        }
        return Plan.builder(field, network.agents(), new Rule.Fixed(weights.build()))
                .method("classic")
                .goal(Goal.CONSENSUS)
                .rounds(Math.min(1, size - 1))
                .build();
    }

    /** An agent with two-way links to all others. */
    public static OptionalInt hub(Topology network) {
        Topology reversed = network.reversed();
        return IntStream.range(0, network.size())
                .filter(agent -> Math.min(network.degree(agent), reversed.degree(agent)) == network.size() - 1)
                .findFirst();
    }

    private static long primitiveRoot(PrimeField field, int order) {
        int[] divisors = IntStream.rangeClosed(1, order / 2)
                .filter(divisor -> order % divisor == 0)
                .toArray();
        return LongStream.range(1, field.prime())
                .map(value -> field.power(value, (field.prime() - 1) / order))
                .filter(root -> Arrays.stream(divisors).allMatch(divisor -> field.power(root, divisor) != 1))
                .findFirst()
                .orElseThrow();
    }

    /** For each agent i in turn, the agents di to di + d - 1 mod n; nothing if a link is missing. */
    private static int[] usualReceivers(Topology network, int base) {
        int size = network.size();
        boolean present = LongStream.range(0, (long) size * base)
                .allMatch(i -> i / base == i % size || network.sends((int) (i / base), (int) (i % size)));
        return present ? IntStream.range(0, size * base).map(i -> i % size).toArray() : new int[0];
    }

    /** For each agent in turn its d receivers, itself among them if one is short; nothing unless those average. */
    private static int[] allReceivers(Topology network, int base) {
        int size = network.size();
        if (IntStream.range(0, size)
                .anyMatch(agent -> network.degree(agent) != base && network.degree(agent) != base - 1)) {
            return new int[0];
        }
        int[] receivers = new int[size * base];
        Arrays.setAll(
                receivers, i -> i % base < network.degree(i / base) ? network.neighbour(i / base, i % base) : i / base);
        int[] lists = receivers.clone();
        while (lists.length > base) {
            lists = merged(lists, base);
        }
        return lists.length == base ? receivers : new int[0];
    }

    /**
     * Merges the agents that send to the same agents, if the different lists name each agent once; otherwise returns
     * nothing. If the merged graph has one walk of k steps between any two agents, this one has one of k + 1.
     */
    private static int[] merged(int[] lists, int base) {
        int size = lists.length / base;
        int[] groupThatSends = new int[size];
        Arrays.fill(groupThatSends, -1);
        int[] group = new int[size];
        int[] smaller = new int[size];
        int groups = 0;
        for (int agent = 0; agent < size; agent++) {
            int start = agent * base;
            Arrays.sort(lists, start, start + base);
            if (groupThatSends[lists[start]] < 0) {
                for (int i = 0; i < base; i++) {
                    if (groupThatSends[lists[start + i]] >= 0) {
                        return new int[0];
                    }
                    groupThatSends[lists[start + i]] = groups;
                    smaller[groups * base + i] = lists[start + i];
                }
                groups++;
            }
            group[agent] = groupThatSends[lists[start]];
            if (!Arrays.equals(lists, start, start + base, smaller, group[agent] * base, (group[agent] + 1) * base)) {
                return new int[0];
            }
        }
        return groups * base == size
                ? Arrays.stream(smaller).map(agent -> group[agent]).toArray()
                : new int[0];
    }
}
