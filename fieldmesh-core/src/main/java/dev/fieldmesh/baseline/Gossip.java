package dev.fieldmesh.baseline;

/** Randomized pairwise gossip, in which two neighbours who meet replace their values with their mean. */
final class Gossip implements RealValuedMethod {
    private final Matching matching;

    Gossip(Pairs pairs, Outages outages, long seed) {
        matching = new Matching(pairs, outages, seed);
    }

    @Override
    public void advance(double[][] state, NumberCoding word) {
        matching.playRound((a, b) -> {
            for (double[] values : state) {
                double flow = (word.sent(values[b]) - word.sent(values[a])) / 2;
                values[a] += flow;
                values[b] -= flow;
            }
        });
    }

    @Override
    public long messages(int agent, int rounds) {
        return matching.meetings(agent);
    }
}
