package dev.fieldmesh.baseline;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Flooding over links that fail. Whenever a link is up, each end sends the rows that have not yet crossed it. An agent
 * must therefore keep its rows, and a bit for each row and link.
 */
final class LossyFlooding {
    private static final long MOST_WORDS = 20_000_000;

    private final Topology network;
    private final Pairs pairs;
    private final long[][] known;
    private final long[][] arriving;
    private final long[][] crossed;
    private final long[] rowsSent;
    private long messages;

    private LossyFlooding(Topology network) {
        this.network = network;
        pairs = new Pairs(network.undirected());
        int words = Flooding.words(network.size());
        known = new long[network.size()][words];
        arriving = new long[network.size()][words];
        crossed = new long[pairs.low.length][words];
        rowsSent = new long[network.size()];
        for (int agent = 0; agent < network.size(); agent++) {
            known[agent][agent / Long.SIZE] = 1L << (agent % Long.SIZE);
        }
    }

    /** Whether the links' records fit in memory. */
    static boolean fits(Topology network) {
        return network.linkCount() * Flooding.words(network.size()) <= MOST_WORDS;
    }

    static MethodResult run(Topology network, Outages outages, int cap, int rowBits, Effort effort) {
        LossyFlooding flood = new LossyFlooding(network);
        int size = network.size();
        long missing = (long) size * (size - 1);
        int rounds = 0;
        while (missing > 0 && rounds < cap) {
            effort.checkpoint("running flooding", rounds++, 0);
            flood.send(outages, rounds);
            missing -= flood.receive();
        }
        long itemBits = (long) Integer.SIZE - Integer.numberOfLeadingZeros(size - 1) + rowBits;
        int mostLinks = IntStream.range(0, size).map(network::degree).max().orElseThrow();
        LongSummaryStatistics sent = Arrays.stream(flood.rowsSent).summaryStatistics();
        return new MethodResult(
                "flooding",
                true,
                "Each row waits until a link is up, and crosses it once; " + Words.count(itemBits, "bit")
                        + " with its owner.",
                Optional.of(new RunUsage(
                        rounds,
                        flood.messages,
                        sent.getSum() * itemBits,
                        sent.getMax() * itemBits,
                        size * (1L + rowBits + mostLinks),
                        missing > 0 ? 1 : 0,
                        List.of())),
                missing > 0 ? Optional.of(MethodResult.stoppedAt(cap)) : Optional.empty());
    }

    private void send(Outages outages, int round) {
        for (int link = 0; link < crossed.length; link++) {
            int a = pairs.low[link];
            int b = pairs.high[link];
            if (outages.up(round, a, b)) {
                long[] before = crossed[link].clone();
                carry(a, b, before, crossed[link]);
                carry(b, a, before, crossed[link]);
            }
        }
    }

    private void carry(int from, int to, long[] before, long[] after) {
        if (network.sends(from, to)) {
            int rows = 0;
            for (int word = 0; word < before.length; word++) {
                long carried = known[from][word] & ~before[word];
                arriving[to][word] |= carried;
                after[word] |= carried;
                rows += Long.bitCount(carried);
            }
            rowsSent[from] += rows;
            messages += rows > 0 ? 1 : 0;
        }
    }

    /** Returns how many rows were news. */
    private long receive() {
        long news = 0;
        for (int agent = 0; agent < known.length; agent++) {
            for (int word = 0; word < known[agent].length; word++) {
                news += Long.bitCount(arriving[agent][word] & ~known[agent][word]);
                known[agent][word] |= arriving[agent][word];
            }
        }
        return news;
    }
}
