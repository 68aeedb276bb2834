package dev.fieldmesh.base.internal;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Exact decimals at nine bytes each. The rare number with more than 18 digits is kept aside. */
public final class DecimalColumn {
    /** The most digits that a reading may have on either side of its decimal point. */
    public static final int MOST_DIGITS = 1000;

    private static final byte MISSING = Byte.MIN_VALUE;
    private static final byte LONG_NUMBER = Byte.MAX_VALUE;

    private final LongList digits = new LongList();
    private final List<BigDecimal> longNumbers = new ArrayList<>();
    private byte[] scales = new byte[16];

    public void add(@Nullable BigDecimal value) {
        int row = digits.size();
        if (row == scales.length) {
            scales = Arrays.copyOf(scales, 2 * row);
        }
        if (value == null) {
            scales[row] = MISSING;
            digits.add(0);
        } else if (value.precision() <= 18 && Math.abs((long) value.scale()) < LONG_NUMBER) {
            scales[row] = (byte) value.scale();
            digits.add(value.scaleByPowerOfTen(value.scale()).longValue());
        } else {
            scales[row] = LONG_NUMBER;
            digits.add(longNumbers.size());
            longNumbers.add(value);
        }
    }

    public @Nullable BigDecimal get(int row) {
        return switch (scales[row]) {
            case MISSING -> null;
            case LONG_NUMBER -> longNumbers.get((int) digits.get(row));
            default -> BigDecimal.valueOf(digits.get(row), scales[row]);
        };
    }

    /** Adds {@code unscaled} × 10^-scale, where the scale is from 0 to 18. */
    public void add(long unscaled, int scale) {
        if (digits.size() == scales.length) {
            scales = Arrays.copyOf(scales, 2 * digits.size());
        }
        scales[digits.size()] = (byte) scale;
        digits.add(unscaled);
    }

    /** Refuses a row that has not one value for each column, or has a value beyond {@link #MOST_DIGITS}. */
    public static void requireRow(Location place, int columns, @Nullable BigDecimal[] values) {
        if (values.length != columns) {
            throw new BadInputException(
                    place,
                    "The row has " + Words.count(values.length, "value") + ". Give one for each of the " + columns
                            + " columns.");
        }
        for (BigDecimal value : values) {
            if (value != null
                    && (value.scale() > MOST_DIGITS || (long) value.precision() - value.scale() > MOST_DIGITS)) {
                throw new BadInputException(
                        place,
                        "The reading " + Words.quote(value.toString()) + " has more than " + MOST_DIGITS
                                + " digits before or after its point. Use another unit.");
            }
        }
    }
}
