package dev.fieldmesh.aggregate;

import dev.fieldmesh.base.Message;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;

/** (nΣx² - (Σx)²) / (n(n - 1)). The subtraction would ruin floating point, but exact sums lose nothing by it. */
record Variance() implements Statistic<Fraction> {
    /** The square root of the variance, from the same sums. */
    record Deviation() implements Statistic<SquareRoot> {
        @Override
        public String name() {
            return "deviation";
        }

        @Override
        public Step<SquareRoot> start(Scope scope) {
            return sum(scope, SquareRoot::new);
        }
    }

    @Override
    public String name() {
        return "variance";
    }

    @Override
    public Step<Fraction> start(Scope scope) {
        return sum(scope, variance -> variance);
    }

    private static <R> Step<R> sum(Scope scope, Function<Fraction, R> answer) {
        Term reading = Term.product(scope, 1);
        Term square = Term.product(scope, 2);
        return new Step.Sum<>(List.of(reading, square), sums -> {
            if (sums.count() < 2) {
                return new Step.Undefined<>(Message.of("A spread needs at least 2 readings."));
            }
            BigDecimal count = BigDecimal.valueOf(sums.count());
            return new Step.Done<>(answer.apply(Fraction.of(
                    count.multiply(sums.of(square)).subtract(sums.of(reading).pow(2)),
                    count.multiply(count.subtract(BigDecimal.ONE)))));
        });
    }
}
