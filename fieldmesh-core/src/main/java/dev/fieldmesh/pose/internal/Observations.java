package dev.fieldmesh.pose.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Measurements in arrays. Each runs from its lower agent to its higher, and those of one link stand together. */
public final class Observations {
    final int agents;
    final int[] low;
    final int[] high;
    final double[] degrees;
    final double[] weight;
    private final BigDecimal[] exact;
    private final int[] linkStart;

    private Observations(Builder builder) {
        agents = builder.agents;
        low = builder.low;
        high = builder.high;
        weight = builder.weight;
        exact = builder.exact;
        degrees = Arrays.stream(exact).mapToDouble(BigDecimal::doubleValue).toArray();
        linkStart = IntStream.rangeClosed(0, low.length)
                .filter(k -> k == 0 || k == low.length || low[k] != low[k - 1] || high[k] != high[k - 1])
                .toArray();
    }

    /** The number of pairs of agents that have a measurement. */
    public int links() {
        return linkStart.length - 1;
    }

    public int lowOf(int link) {
        return low[linkStart[link]];
    }

    public int highOf(int link) {
        return high[linkStart[link]];
    }

    /** The link between two agents, which must exist. */
    public int link(int a, int b) {
        long sought = (long) Math.min(a, b) * agents + Math.max(a, b);
        int first = 0;
        for (int last = links() - 1; first < last; ) {
            int middle = (first + last) >>> 1;
            if ((long) lowOf(middle) * agents + highOf(middle) < sought) {
                first = middle + 1;
            } else {
                last = middle;
            }
        }
        return first;
    }

    double weightOf(int link) {
        return Arrays.stream(weight, linkStart[link], linkStart[link + 1]).sum();
    }

    /** The weighted mean of a link's measurements, taken around the circle, so that 179 and -179 give 180. */
    BigDecimal meanOf(int link) {
        int first = linkStart[link];
        int end = linkStart[link + 1];
        if (exact[first].compareTo(exact[end - 1]) == 0) {
            return exact[first];
        }
        double sine = 0;
        double cosine = 0;
        for (int k = first; k < end; k++) {
            sine += weight[k] * StrictMath.sin(Math.toRadians(degrees[k]));
            cosine += weight[k] * StrictMath.cos(Math.toRadians(degrees[k]));
        }
        double direction = Math.toDegrees(StrictMath.atan2(sine, cosine));
        double shift = 0;
        for (int k = first; k < end; k++) {
            shift += weight[k] * Angles.wrap(degrees[k] - direction);
        }
        return BigDecimal.valueOf(direction + shift / weightOf(link));
    }

    /** Each measurement minus what the headings say, in degrees from -180 to 180. */
    public double[] errors(double[] headings) {
        double[] errors = new double[low.length];
        Arrays.setAll(errors, k -> Angles.wrap(degrees[k] - (headings[high[k]] - headings[low[k]])));
        return errors;
    }

    /** The weighted sum of the squares of these errors, in radians. */
    public double cost(double[] errors) {
        return IntStream.range(0, errors.length)
                        .mapToDouble(k -> weight[k] * errors[k] * errors[k])
                        .sum()
                * Math.toRadians(1)
                * Math.toRadians(1);
    }

    /** Takes measurements ordered by lower agent, higher agent and angle. */
    public static final class Builder {
        private final int agents;
        private final int[] low;
        private final int[] high;
        private final double[] weight;
        private final BigDecimal[] exact;
        private int count;

        public Builder(int agents, int measurements) {
            this.agents = agents;
            low = new int[measurements];
            high = new int[measurements];
            weight = new double[measurements];
            exact = new BigDecimal[measurements];
        }

        public void add(int from, int to, BigDecimal degrees, double trust) {
            low[count] = Math.min(from, to);
            high[count] = Math.max(from, to);
            weight[count] = trust;
            exact[count++] = Angles.withinTurn(from < to ? degrees : degrees.negate());
        }

        public Observations build() {
            return new Observations(this);
        }
    }
}
