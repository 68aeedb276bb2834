package dev.fieldmesh.baseline;

import java.util.Arrays;

/** Linear consensus in which a link weighs 1 / (1 + the larger degree of its ends). It needs nothing global. */
final class Metropolis implements RealValuedMethod {
    private final Pairs pairs;
    private final double[] usualWeights;
    private final double[] heard;

    private final Outages outages;
    private final long[] unsent;
    private int round;

    Metropolis(Pairs pairs, Outages outages) {
        this.outages = outages;
        unsent = new long[pairs.network.size()];
        this.pairs = pairs;
        heard = new double[pairs.network.size()];
        usualWeights = new double[pairs.low.length];
        Arrays.setAll(
                usualWeights,
                link -> 1.0
                        / (1
                                + Math.max(
                                        pairs.network.degree(pairs.low[link]),
                                        pairs.network.degree(pairs.high[link]))));
    }

    @Override
    public void advance(double[][] state, NumberCoding word) {
        int[] low = pairs.low;
        int[] high = pairs.high;
        double[] weights = outages.any() ? weightsOfNextRound() : usualWeights;
        for (double[] values : state) {
            word.send(values, heard);
            for (int link = 0; link < weights.length; link++) {
                double flow = weights[link] * (heard[high[link]] - heard[low[link]]);
                values[low[link]] += flow;
                values[high[link]] -= flow;
            }
        }
    }

    @Override
    public long messages(int agent, int rounds) {
        return (long) rounds * pairs.network.degree(agent) - unsent[agent];
    }

    /** The ends of a link that is down keep its share. */
    private double[] weightsOfNextRound() {
        round++;
        double[] weights = usualWeights.clone();
        for (int link = 0; link < weights.length; link++) {
            if (!outages.up(round, pairs.low[link], pairs.high[link])) {
                weights[link] = 0;
                unsent[pairs.low[link]]++;
                unsent[pairs.high[link]]++;
            }
        }
        return weights;
    }
}
