package dev.fieldmesh.design;

import dev.fieldmesh.base.internal.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Who adds what, before any rounds or registers are given out. A <i>sum</i> belongs to one agent, and consists of sums
 * of its neighbours, its <i>parts</i>, and perhaps its own reading. One sum of each agent is its result.
 */
final class SumCircuit {
    private final IntList agentOf = new IntList();
    private final BitSet withReading = new BitSet();
    private final IntList wholes = new IntList();
    private final IntList parts = new IntList();
    private final int[] results;

    /** The residues that are sent, numbered. A part goes to a neighbour once, however many sums there include it. */
    private final Map<Long, Integer> deliveries = new HashMap<>();

    private final IntList deliveryOf = new IntList();

    SumCircuit(int agents) {
        results = new int[agents];
    }

    int newSum(int agent, boolean includesReading) {
        withReading.set(agentOf.size(), includesReading);
        agentOf.add(agent);
        return agentOf.size() - 1;
    }

    /** Makes a neighbour's sum a part of another. */
    void include(int whole, int part) {
        wholes.add(whole);
        parts.add(part);
        int fresh = deliveries.size();
        deliveryOf.add(deliveries.computeIfAbsent((long) part * results.length + agent(whole), key -> fresh));
    }

    void setResult(int agent, int sum) {
        results[agent] = sum;
    }

    int result(int agent) {
        return results[agent];
    }

    int agent(int sum) {
        return agentOf.get(sum);
    }

    boolean includesReading(int sum) {
        return withReading.get(sum);
    }

    int size() {
        return agentOf.size();
    }

    int residues() {
        return deliveries.size();
    }

    /** For each sum, the sums that it is a part of. */
    int[][] uses() {
        return grouped(parts, wholes, size());
    }

    /**
     * The same circuit with every flow turned around, for the network with every link turned around.
     *
     * <p>Exactly one path leads from each reading to each result, and that stays true backwards. Each residue that went
     * from u to v becomes one from v to u, the sum of whatever the first flowed into at v. So the cost is the same.
     */
    SumCircuit reversed() {
        SumCircuit reverse = new SumCircuit(results.length);
        int[] receivers = new int[residues()];
        BitSet intoResult = new BitSet();
        for (int i = 0; i < wholes.size(); i++) {
            receivers[deliveryOf.get(i)] = agent(wholes.get(i));
            if (wholes.get(i) == results[agent(wholes.get(i))]) {
                intoResult.set(deliveryOf.get(i));
            }
        }
        for (int delivery = 0; delivery < receivers.length; delivery++) {
            reverse.newSum(receivers[delivery], intoResult.get(delivery));
        }
        for (int agent = 0; agent < results.length; agent++) {
            reverse.setResult(agent, reverse.newSum(agent, includesReading(results[agent])));
        }
        int[][] sentAs = grouped(parts, deliveryOf, size());
        Arrays.setAll(sentAs, sum -> Arrays.stream(sentAs[sum]).distinct().toArray());
        for (int i = 0; i < wholes.size(); i++) {
            for (int onward : sentAs[wholes.get(i)]) {
                reverse.include(deliveryOf.get(i), onward);
            }
        }
        for (int sum = withReading.nextSetBit(0); sum >= 0; sum = withReading.nextSetBit(sum + 1)) {
            for (int onward : sentAs[sum]) {
                reverse.include(reverse.result(agent(sum)), onward);
            }
        }
        return reverse;
    }

    private static int[][] grouped(IntList keys, IntList values, int size) {
        int[] counts = new int[size];
        for (int i = 0; i < keys.size(); i++) {
            counts[keys.get(i)]++;
        }
        int[][] groups = new int[size][];
        Arrays.setAll(groups, key -> new int[counts[key]]);
        for (int i = keys.size() - 1; i >= 0; i--) {
            groups[keys.get(i)][--counts[keys.get(i)]] = values.get(i);
        }
        return groups;
    }
}
