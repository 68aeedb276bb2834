package dev.fieldmesh.baseline;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Pairs up neighbours: links that are up are drawn in random order until no two free agents are neighbours. */
final class Matching {
    interface Meeting {
        void between(int a, int b);
    }

    private final Pairs pairs;
    private final Outages outages;
    private final SplittableRandom random;
    private final int[] order;
    private final int[] lastRound;
    private final long[] meetings;
    private int round;

    Matching(Pairs pairs, Outages outages, long seed) {
        this.pairs = pairs;
        this.outages = outages;
        // Made-up readings come from the same seed, and must not steer the pairing.
        random = new SplittableRandom(seed).split();
        order = IntStream.range(0, pairs.low.length).toArray();
        lastRound = new int[pairs.network.size()];
        meetings = new long[lastRound.length];
    }

    void playRound(Meeting meeting) {
        round++;
        for (int left = order.length; left > 0; left--) {
            int drawn = random.nextInt(left);
            int link = order[drawn];
            order[drawn] = order[left - 1];
            order[left - 1] = link;
            int a = pairs.low[link];
            int b = pairs.high[link];
            if (lastRound[a] != round && lastRound[b] != round && outages.up(round, a, b)) {
                lastRound[a] = round;
                lastRound[b] = round;
                meetings[a]++;
                meetings[b]++;
                meeting.between(a, b);
            }
        }
    }

    long meetings(int agent) {
        return meetings[agent];
    }
}
