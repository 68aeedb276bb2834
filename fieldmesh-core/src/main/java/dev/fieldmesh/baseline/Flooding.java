package dev.fieldmesh.baseline;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;

/**
 * Flooding of all readings. An agent passes on each row once, with its owner's number, in the round after it first
 * hears it, and never to a neighbour from which it has just come. The run ends when all have heard all.
 */
final class Flooding {
    private static final String NAME = "flooding";
    /** The simulation holds four bits for each pair of agents. */
    private static final int MOST_AGENTS = 20_000;
    /** In operations on 64 rows at a time. */
    private static final double MOST_WORK = 5e9;

    private final Topology network;
    private final long[][] known;
    private final long[] rowsSent;
    private long[][] before;
    private long[][] fresh;
    private long[][] arriving;
    private long messages;
    private long heard;
    private int mostWaiting = 1;

    private Flooding(Topology network) {
        this.network = network;
        int size = network.size();
        known = new long[size][words(size)];
        before = new long[size][words(size)];
        fresh = new long[size][words(size)];
        arriving = new long[size][words(size)];
        rowsSent = new long[size];
        for (int agent = 0; agent < size; agent++) {
            known[agent][agent / Long.SIZE] = 1L << (agent % Long.SIZE);
            fresh[agent][agent / Long.SIZE] = 1L << (agent % Long.SIZE);
        }
        heard = size;
    }

    /**
     * Floods a network in which all reach all.
     *
     * @param diameter serves only to judge the work beforehand
     * @param sumBits what an agent needs for its running sums
     */
    static MethodResult run(
            Topology network, int diameter, int rowBits, long sumBits, Outages outages, int cap, Effort effort) {
        int size = network.size();
        if (size > MOST_AGENTS
                || (2.0 * network.linkCount() + size) * words(size) * diameter > MOST_WORK * (1 - outages.probability())
                || (outages.any() && !LossyFlooding.fits(network))) {
            return MethodResult.notRun(
                    NAME,
                    true,
                    "The network is too large to simulate every reading on every link. Flooding takes "
                            + (outages.any() ? "at least " : "") + "as many rounds as the diameter.");
        }
        if (outages.any()) {
            return LossyFlooding.run(network, outages, cap, rowBits, effort);
        }
        Flooding flood = new Flooding(network);
        int rounds = 0;
        for (; flood.heard < (long) size * size; rounds++) {
            effort.checkpoint("running flooding", rounds, diameter);
            flood.send();
            flood.receive();
        }
        int idBits = Integer.SIZE - Integer.numberOfLeadingZeros(size - 1);
        long itemBits = (long) idBits + rowBits;
        LongSummaryStatistics sent = Arrays.stream(flood.rowsSent).summaryStatistics();
        return MethodResult.finished(
                NAME,
                true,
                "Each row is passed on once, and never straight back; " + Words.count(rowBits, "bit") + ", and "
                        + idBits + " for its owner.",
                new RunUsage(
                        rounds,
                        flood.messages,
                        sent.getSum() * itemBits,
                        sent.getMax() * itemBits,
                        size + sumBits + flood.mostWaiting * itemBits,
                        0,
                        List.of()));
    }

    private void send() {
        long[] nothing = new long[words(network.size())];
        for (int from = 0; from < network.size(); from++) {
            long[] news = fresh[from];
            for (int i = 0; i < network.degree(from); i++) {
                int to = network.neighbour(from, i);
                long[] returned = network.sends(to, from) ? before[to] : nothing;
                long[] inbox = arriving[to];
                int rows = 0;
                for (int word = 0; word < news.length; word++) {
                    long carried = news[word] & ~returned[word];
                    inbox[word] |= carried;
                    rows += Long.bitCount(carried);
                }
                rowsSent[from] += rows;
                messages += rows > 0 ? 1 : 0;
            }
        }
    }

    private void receive() {
        for (int agent = 0; agent < network.size(); agent++) {
            long[] inbox = arriving[agent];
            int rows = 0;
            for (int word = 0; word < inbox.length; word++) {
                inbox[word] &= ~known[agent][word];
                known[agent][word] |= inbox[word];
                rows += Long.bitCount(inbox[word]);
            }
            heard += rows;
            mostWaiting = Math.max(mostWaiting, rows);
            Arrays.fill(before[agent], 0);
        }
        long[][] emptied = before;
        before = fresh;
        fresh = arriving;
        arriving = emptied;
    }

    static int words(int agents) {
        return (agents + Long.SIZE - 1) / Long.SIZE;
    }
}
