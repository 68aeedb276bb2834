package dev.fieldmesh.plan;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;

/**
 * The readings that a plan must be able to sum. A reading outside them is an error, never clipped or rounded.
 *
 * @param decimals the most digits after the point
 */
public record Encoding(BigDecimal low, BigDecimal high, int decimals) {
    private static final int MOST_DIGITS = 1000;

    /**
     * Writes both ends with exactly this many decimals.
     *
     * @throws BadInputException if the decimals are not from 0 to 1000, the low end is above the high one, or an end
     *     has more decimals than allowed or more than 1000 digits before its point
     */
    public Encoding {
        if (decimals < 0 || decimals > MOST_DIGITS) {
            throw new BadInputException(
                    "The number of decimals must be from 0 to " + MOST_DIGITS + ", but it is " + decimals + ".");
        }
        for (BigDecimal end : List.of(low, high)) {
            if ((long) end.precision() - end.scale() > MOST_DIGITS) {
                throw new BadInputException(
                        "The range's end " + end + " has more than " + MOST_DIGITS + " digits. Use another unit.");
            }
            if (end.stripTrailingZeros().scale() > decimals) {
                throw new BadInputException(Message.of(
                                "The range's end " + end + " has more than " + Words.count(decimals, "decimal") + ".")
                        .withRemedy("Raise ", Setting.DECIMALS, ", or round the end."));
            }
        }
        if (low.compareTo(high) > 0) {
            throw new BadInputException("The range " + low + ".." + high + " is empty. Write the low end first.");
        }
        low = low.setScale(decimals, RoundingMode.UNNECESSARY);
        high = high.setScale(decimals, RoundingMode.UNNECESSARY);
    }

    /** The number of steps of the last decimal from the low end to the high one. */
    public BigInteger span() {
        return high.subtract(low).unscaledValue();
    }

    /**
     * Checks one reading.
     *
     * @throws BadInputException if it is outside the range, or has too many decimals
     */
    public void require(BigDecimal reading) {
        if (reading.compareTo(low) < 0 || reading.compareTo(high) > 0) {
            throw new BadInputException(Message.of("The reading " + reading + " is outside the range "
                            + low.toPlainString() + ".." + high.toPlainString() + ".")
                    .withRemedy("Correct it, or use a wider ", Setting.RANGE, "."));
        }
        if (reading.scale() > decimals && reading.stripTrailingZeros().scale() > decimals) {
            throw new BadInputException(Message.of("The reading " + reading + " has more than "
                            + Words.count(decimals, "decimal") + ", and readings are never rounded.")
                    .withRemedy("Correct it, or raise ", Setting.DECIMALS, "."));
        }
    }
}
