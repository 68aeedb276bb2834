package dev.fieldmesh.aggregate;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * What every agent knows about one column at the end.
 *
 * @param count the agents that had a reading
 * @param sum of their readings, each times its weight if there are weights
 * @param weight the sum of their weights, which is the count if there are none
 */
public record Average(String name, long count, BigDecimal sum, BigDecimal weight) {
    /** Drops the zeros at the end of the decimals, so that equal numbers give equal records. */
    public Average {
        sum = shortest(sum);
        weight = shortest(weight);
    }

    /** The exact mean; absent when no reading has any weight. */
    public Optional<Fraction> mean() {
        int scale = Math.max(sum.scale(), weight.scale());
        return weight.signum() == 0
                ? Optional.empty()
                : Optional.of(new Fraction(
                        sum.scaleByPowerOfTen(scale).toBigIntegerExact(),
                        weight.scaleByPowerOfTen(scale).toBigIntegerExact()));
    }

    private static BigDecimal shortest(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0, RoundingMode.UNNECESSARY) : stripped;
    }
}
