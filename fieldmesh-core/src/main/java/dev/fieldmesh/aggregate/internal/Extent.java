package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.plan.Encoding;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tightest encoding of the values seen so far. */
final class Extent {
    private @Nullable BigDecimal low;
    private @Nullable BigDecimal high;
    private int decimals;

    /** Holds the product of any value of one range and any of another. */
    static Encoding ofProducts(Encoding first, Encoding second) {
        List<BigDecimal> corners = Stream.of(first.low(), first.high())
                .flatMap(end -> Stream.of(second.low(), second.high()).map(end::multiply))
                .toList();
        return new Encoding(Collections.min(corners), Collections.max(corners), first.decimals() + second.decimals());
    }

    void include(BigDecimal value) {
        low = low == null ? value : low.min(value);
        high = high == null ? value : high.max(value);
        if (value.scale() > decimals) {
            decimals = Math.max(decimals, value.stripTrailingZeros().scale());
        }
    }

    Encoding encoding() {
        return low == null || high == null
                ? new Encoding(BigDecimal.ZERO, BigDecimal.ZERO, 0)
                : new Encoding(low, high, decimals);
    }
}
