package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.aggregate.Rows;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The values of one row, held so that millions of rows can pass through without making an object. */
public final class CompactRow {
    /** The most digits, and the most decimals, of a value that is held as a long. */
    public static final int MOST_DIGITS = 18;

    private static final int MISSING = -1;
    private static final int LONG_NUMBER = -2;

    /** A receiver that takes rows in this form too. */
    public interface Receiver extends Rows.Receiver {
        void row(String agent, List<String> key, int line, CompactRow values);
    }

    private final long[] digits;
    private final int[] scales;
    private final @Nullable BigDecimal[] longNumbers;

    public CompactRow(int columns) {
        digits = new long[columns];
        scales = new int[columns];
        longNumbers = new BigDecimal[columns];
    }

    /** Sets {@code unscaled} × 10^-scale, within {@link #MOST_DIGITS}. */
    public void set(int column, long unscaled, int scale) {
        digits[column] = unscaled;
        scales[column] = scale;
    }

    /** Null is an empty cell. */
    public void set(int column, @Nullable BigDecimal value) {
        if (value != null && value.precision() <= MOST_DIGITS && value.scale() >= 0 && value.scale() <= MOST_DIGITS) {
            set(column, value.scaleByPowerOfTen(value.scale()).longValue(), value.scale());
        } else {
            scales[column] = value == null ? MISSING : LONG_NUMBER;
            longNumbers[column] = value;
        }
    }

    /** Hands the row to any receiver. */
    public void send(Rows.Receiver receiver, String agent, List<String> key, int line) {
        if (receiver instanceof Receiver compact) {
            compact.row(agent, key, line, this);
        } else {
            receiver.row(
                    agent,
                    key,
                    line,
                    IntStream.range(0, digits.length)
                            .mapToObj(column -> isMissing(column) ? null : get(column))
                            .toArray(BigDecimal[]::new));
        }
    }

    boolean isMissing(int column) {
        return scales[column] == MISSING;
    }

    /** Whether {@link #digits} and {@link #scale} give the value. */
    boolean isShort(int column) {
        return scales[column] >= 0;
    }

    long digits(int column) {
        return digits[column];
    }

    int scale(int column) {
        return scales[column];
    }

    /** The value of a cell that is not missing. */
    BigDecimal get(int column) {
        return isShort(column)
                ? BigDecimal.valueOf(digits[column], scales[column])
                : Objects.requireNonNull(longNumbers[column]);
    }
}
