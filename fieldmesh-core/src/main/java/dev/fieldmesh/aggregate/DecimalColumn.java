package dev.fieldmesh.aggregate;

import dev.fieldmesh.base.internal.LongList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Exact decimals at nine bytes each. The rare number with more than 18 digits is kept aside. */
final class DecimalColumn {
    private static final byte MISSING = Byte.MIN_VALUE;
    private static final byte LONG_NUMBER = Byte.MAX_VALUE;

    private final LongList digits = new LongList();
    private final List<BigDecimal> longNumbers = new ArrayList<>();
    private byte[] scales = new byte[16];

    void add(@Nullable BigDecimal value) {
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

    @Nullable
    BigDecimal get(int row) {
        return switch (scales[row]) {
            case MISSING -> null;
            case LONG_NUMBER -> longNumbers.get((int) digits.get(row));
            default -> BigDecimal.valueOf(digits.get(row), scales[row]);
        };
    }
}
