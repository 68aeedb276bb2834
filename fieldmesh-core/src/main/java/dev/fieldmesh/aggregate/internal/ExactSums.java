package dev.fieldmesh.aggregate.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Numbered sums of decimals. Each runs in a long, which spills into a BigDecimal before it could overflow. */
final class ExactSums {
    private static final long[] POWERS_OF_TEN = LongStream.iterate(1, power -> 10 * power)
            .limit(CompactRow.MOST_DIGITS + 1)
            .toArray();

    private long[] digits = new long[0];
    private byte[] scales = new byte[0];
    private @Nullable BigDecimal[] spilled = new BigDecimal[0];

    void add(int sum, CompactRow row, int column) {
        if (row.isShort(column)) {
            add(sum, row.digits(column), row.scale(column));
        } else {
            spill(sum, row.get(column));
        }
    }

    void addProduct(int sum, CompactRow row, int one, int other) {
        if (row.isShort(one) && row.isShort(other) && fits(row.digits(one), row.digits(other))) {
            add(sum, row.digits(one) * row.digits(other), row.scale(one) + row.scale(other));
        } else {
            spill(sum, row.get(one).multiply(row.get(other)));
        }
    }

    BigDecimal get(int sum) {
        BigDecimal running = sum < digits.length ? BigDecimal.valueOf(digits[sum], scales[sum]) : BigDecimal.ZERO;
        BigDecimal rest = sum < spilled.length ? spilled[sum] : null;
        return rest == null ? running : running.add(rest);
    }

    private void add(int sum, long unscaled, int scale) {
        if (sum >= digits.length) {
            digits = Arrays.copyOf(digits, sum + sum / 2 + 16);
            scales = Arrays.copyOf(scales, digits.length);
        }
        int shift = scales[sum] - scale;
        if (shift == 0 || (shift > 0 && shift < POWERS_OF_TEN.length && fits(unscaled, POWERS_OF_TEN[shift]))) {
            long added = unscaled * POWERS_OF_TEN[shift];
            long total = digits[sum] + added;
            // A sum overflows exactly when its sign differs from that of both its parts.
            if (((digits[sum] ^ total) & (added ^ total)) >= 0) {
                digits[sum] = total;
                return;
            }
        }
        if (shift < 0 && -shift < POWERS_OF_TEN.length && fits(digits[sum], POWERS_OF_TEN[-shift])) {
            digits[sum] *= POWERS_OF_TEN[-shift];
            scales[sum] = (byte) scale;
            add(sum, unscaled, scale);
            return;
        }
        spill(sum, BigDecimal.valueOf(digits[sum], scales[sum]));
        digits[sum] = unscaled;
        scales[sum] = (byte) scale;
    }

    private void spill(int sum, BigDecimal value) {
        if (sum >= spilled.length) {
            spilled = Arrays.copyOf(spilled, sum + sum / 2 + 16);
        }
        BigDecimal before = spilled[sum];
        spilled[sum] = before == null ? value : before.add(value);
    }

    private static boolean fits(long one, long other) {
        return Math.multiplyHigh(one, other) == (one * other) >> (Long.SIZE - 1);
    }
}
