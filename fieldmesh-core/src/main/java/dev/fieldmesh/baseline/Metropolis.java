package dev.fieldmesh.baseline;

import java.util.Arrays;

/** Linear consensus in which a link weighs 1 / (1 + the larger degree of its ends). It needs nothing global. */
final class Metropolis implements RealValuedMethod {
    private final Pairs pairs;
    private final double[] weights;
    private final double[] heard;

    Metropolis(Pairs pairs) {
        this.pairs = pairs;
        heard = new double[pairs.network.size()];
        weights = new double[pairs.low.length];
        Arrays.setAll(
                weights,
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
        return (long) rounds * pairs.network.degree(agent);
    }
}
