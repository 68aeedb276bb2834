package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.aggregate.Term;
import dev.fieldmesh.base.BadInputException;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One agent's rows in one group, as far as a {@link Pass} needs to know them. */
interface Holding {
    /** The number of rows that have all the values of a column set, and the sum of each term over those rows. */
    record Subtotal(long rows, BigDecimal[] sums) {}

    /**
     * Adds up terms, or returns null if no row has all their values.
     *
     * @param places where in a row those values are
     */
    @Nullable
    Subtotal add(ColumnScope scope, int[] places, List<Term> terms);

    /** The values at these places, or null if one is missing. */
    static @Nullable List<BigDecimal> values(Survey.Row row, int[] places) {
        BigDecimal[] values = new BigDecimal[places.length];
        for (int i = 0; i < places.length; i++) {
            BigDecimal value = row.value(places[i]);
            if (value == null) {
                return null;
            }
            values[i] = value;
        }
        return List.of(values);
    }

    /** A value beyond its bounds could make a sum wrap, so each is checked. */
    static BigDecimal checked(Term term, List<BigDecimal> values) {
        BigDecimal value = term.valueFor(values);
        BigDecimal low = term.low();
        if (value.compareTo(low) < 0
                || value.compareTo(term.high()) > 0
                || (value.scale() > low.scale() && value.stripTrailingZeros().scale() > low.scale())) {
            throw new BadInputException("A statistic's term came to " + value + ", which its bounds " + low + ".."
                    + term.high() + " do not allow. Give it wider bounds, or write them with more decimals.");
        }
        return value;
    }
}
