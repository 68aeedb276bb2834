package dev.fieldmesh.aggregate;

import java.math.BigDecimal;
import java.util.Optional;

/**
 * What every agent knows about one column at the end.
 *
 * @param count the rows that had a reading
 * @param sum of their readings, each times its weight if there are weights
 * @param weight the sum of their weights, which is the count if there are none
 */
public record Average(String name, long count, BigDecimal sum, BigDecimal weight) {
    /** Drops the zeros at the end of the decimals, so that equal numbers give equal records. */
    public Average {
        sum = Decimals.shortest(sum);
        weight = Decimals.shortest(weight);
    }

    /** The exact mean; absent when no reading has any weight. */
    public Optional<Fraction> mean() {
        return weight.signum() == 0 ? Optional.empty() : Optional.of(Fraction.of(sum, weight));
    }
}
