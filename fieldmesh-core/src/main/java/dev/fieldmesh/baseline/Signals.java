package dev.fieldmesh.baseline;

import dev.fieldmesh.plan.Encoding;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The readings as the real-valued methods hold them: in lanes of one number for each agent, scaled to run from 0 to 1.
 *
 * <p>Where cells are empty or weighted, the mean is the ratio of two lanes' averages. Columns with the same weights
 * share the second lane.
 */
final class Signals {
    private static final int NO_LANE = -1;
    private static final MathContext DIGITS = MathContext.DECIMAL128;

    private record Column(int numerator, int denominator, double mean) {}

    private final List<double[]> lanes = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();

    /** With {@code alwaysRatio} even a plain mean has a lane of weights, as push-sum needs. */
    Signals(ReferenceReadings sample, boolean alwaysRatio) {
        for (int column = 0; column < sample.columns(); column++) {
            if (sample.totalWeight(column).signum() > 0) {
                add(sample, column, alwaysRatio);
            }
        }
    }

    private void add(ReferenceReadings sample, int column, boolean alwaysRatio) {
        Encoding range = sample.range(column);
        BigDecimal spread =
                range.span().signum() == 0 ? BigDecimal.ONE : range.high().subtract(range.low());
        UnaryOperator<BigDecimal> scaled =
                reading -> reading.subtract(range.low()).divide(spread, DIGITS);
        BigDecimal heaviest = IntStream.range(0, sample.agents())
                .mapToObj(agent -> sample.weight(agent, column))
                .reduce(BigDecimal.ZERO, BigDecimal::max);
        double[] weights = new double[sample.agents()];
        double[] terms = new double[sample.agents()];
        for (int agent = 0; agent < terms.length; agent++) {
            weights[agent] =
                    sample.weight(agent, column).divide(heaviest, DIGITS).doubleValue();
            terms[agent] = weights[agent]
                    * sample.reading(agent, column)
                            .map(scaled)
                            .orElse(BigDecimal.ZERO)
                            .doubleValue();
        }
        BigDecimal total = sample.totalWeight(column);
        double mean = sample.sum(column)
                .subtract(range.low().multiply(total))
                .divide(spread.multiply(total), DIGITS)
                .doubleValue();
        boolean plain = !alwaysRatio && Arrays.stream(weights).allMatch(weight -> weight == 1);
        int denominator = plain ? NO_LANE : laneOf(weights);
        lanes.add(terms);
        columns.add(new Column(lanes.size() - 1, denominator, mean));
    }

    private int laneOf(double[] weights) {
        for (Column column : columns) {
            if (column.denominator() != NO_LANE && Arrays.equals(lanes.get(column.denominator()), weights)) {
                return column.denominator();
            }
        }
        lanes.add(weights);
        return lanes.size() - 1;
    }

    /** The numbers in each message. */
    int width() {
        return lanes.size();
    }

    /** A fresh copy of the starting values, by lane and then by agent. */
    double[][] start() {
        return lanes.stream().map(double[]::clone).toArray(double[][]::new);
    }

    /** How far the worst estimate is from its mean. None counts as more than the whole spread, and so does no estimate. */
    double error(double[][] state) {
        double worst = 0;
        for (Column column : columns) {
            double[] terms = state[column.numerator()];
            double[] weights = column.denominator() == NO_LANE ? null : state[column.denominator()];
            for (int agent = 0; agent < terms.length; agent++) {
                double error =
                        Math.abs((weights == null ? terms[agent] : terms[agent] / weights[agent]) - column.mean());
                if (!(error <= worst)) {
                    worst = error < 1 ? error : 1;
                }
            }
        }
        return worst;
    }
}
