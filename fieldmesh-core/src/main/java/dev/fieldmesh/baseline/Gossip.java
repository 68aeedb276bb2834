package dev.fieldmesh.baseline;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Randomized pairwise gossip, in which two neighbours replace their values with their mean. Links are drawn in random
 * order until no two free agents are neighbours, and all those pairs share one round.
 */
final class Gossip implements RealValuedMethod {
    private final Pairs pairs;
    private final SplittableRandom random;
    private final int[] order;
    private final int[] lastRound;
    private final long[] exchanges;
    private int round;

    Gossip(Pairs pairs, long seed) {
        this.pairs = pairs;
        // Made-up readings come from the same seed, and must not steer the pairing.
        random = new SplittableRandom(seed).split();
        order = IntStream.range(0, pairs.low.length).toArray();
        lastRound = new int[pairs.network.size()];
        exchanges = new long[lastRound.length];
    }

    @Override
    public void advance(double[][] state, NumberCoding word) {
        round++;
        for (int left = order.length; left > 0; left--) {
            int drawn = random.nextInt(left);
            int link = order[drawn];
            order[drawn] = order[left - 1];
            order[left - 1] = link;
            int a = pairs.low[link];
            int b = pairs.high[link];
            if (lastRound[a] != round && lastRound[b] != round) {
                lastRound[a] = round;
                lastRound[b] = round;
                exchanges[a]++;
                exchanges[b]++;
                for (double[] values : state) {
                    double flow = (word.sent(values[b]) - word.sent(values[a])) / 2;
                    values[a] += flow;
                    values[b] -= flow;
                }
            }
        }
    }

    @Override
    public long messages(int agent, int rounds) {
        return exchanges[agent];
    }
}
