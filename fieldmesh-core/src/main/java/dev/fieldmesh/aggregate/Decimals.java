package dev.fieldmesh.aggregate;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** One way to write each decimal, so that equal numbers give equal results. */
final class Decimals {
    private Decimals() {}

    /** Without zeros at the end of the decimals, and without an exponent for those before the point. */
    static BigDecimal shortest(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0, RoundingMode.UNNECESSARY) : stripped;
    }
}
