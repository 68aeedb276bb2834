package dev.fieldmesh.baseline;

import java.util.SplittableRandom;

/**
 * Which links are down in which round. Each is down independently, in both directions, and its ends know it. The answer
 * is a hash of the seed, the round and the link, so that every method meets the same outages.
 */
record Outages(double probability, long seed) {
    static final Outages NONE = new Outages(0, 0);

    boolean any() {
        return probability > 0;
    }

    boolean up(int round, int a, int b) {
        if (probability == 0) {
            return true;
        }
        long link = (long) Math.min(a, b) << 32 | Math.max(a, b);
        long ofRound = new SplittableRandom(new SplittableRandom(seed).nextLong() + round).nextLong();
        return new SplittableRandom(ofRound ^ link).nextDouble() >= probability;
    }
}
