package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.plan.Encoding;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The tightest encoding of the values seen so far. */
final class Extent {
    private @Nullable BigDecimal low;
    private @Nullable BigDecimal high;
    private int decimals;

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
