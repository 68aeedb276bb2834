package dev.fieldmesh.aggregate;

import java.math.BigDecimal;

/** What every agent holds after a pass. Only the library implements this. */
public interface Sums {
    /** How many rows have all the values that the statistic reads. It is the same in every pass. */
    long count();

    /**
     * The exact sum of a term over those rows.
     *
     * @throws IllegalArgumentException if the term was not in this pass
     */
    BigDecimal of(Term term);
}
