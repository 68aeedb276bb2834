package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The least and the greatest value of a column, and one with the most decimals, each with its line. */
final class Extremes {
    private static final double[] POWERS_OF_TEN = IntStream.rangeClosed(0, CompactRow.MOST_DIGITS)
            .mapToDouble(power -> Math.pow(10, power))
            .toArray();

    /** Far more than the rounding of a double. */
    private static final double MARGIN = 1e-12;

    /** {@code digits} and {@code scale} are those of the row, and {@code near} is the value as a double. */
    private record Witness(BigDecimal value, int line, long digits, int scale, double near) {}

    private @Nullable Witness low;
    private @Nullable Witness high;
    private @Nullable Witness finest;
    private int decimals = -1;

    void include(CompactRow row, int column, int line) {
        if (low != null
                && high != null
                && row.isShort(column)
                && isNothingNew(row.digits(column), row.scale(column), low, high)) {
            return;
        }
        BigDecimal value = row.get(column);
        Witness seen = new Witness(value, line, row.digits(column), row.scale(column), value.doubleValue());
        low = low == null || value.compareTo(low.value()) < 0 ? seen : low;
        high = high == null || value.compareTo(high.value()) > 0 ? seen : high;
        int places = Math.max(0, value.stripTrailingZeros().scale());
        if (places > decimals) {
            decimals = places;
            finest = seen;
        }
    }

    /** Hands on the three values, and places any refusal at the value's line. */
    void show(String source, Consumer<BigDecimal> check) {
        Stream.of(low, high, finest)
                .flatMap(Stream::ofNullable)
                .sorted(Comparator.comparingInt(Witness::line))
                .forEach(witness -> {
                    try {
                        check.accept(witness.value());
                    } catch (BadInputException error) {
                        throw error.at(new Location(source, witness.line()));
                    }
                });
    }

    /** Doubles decide only what they cannot get wrong. */
    private boolean isNothingNew(long digits, int scale, Witness least, Witness greatest) {
        double near = digits / POWERS_OF_TEN[scale];
        double margin = MARGIN * Math.abs(near);
        return (scale <= decimals || digits % (long) POWERS_OF_TEN[scale - decimals] == 0)
                && (near - margin > least.near() || (digits == least.digits() && scale == least.scale()))
                && (near + margin < greatest.near() || (digits == greatest.digits() && scale == greatest.scale()));
    }
}
