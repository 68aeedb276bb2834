package dev.fieldmesh.pose.internal;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.field.PrimeField;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Converts among degrees, radians and steps of 360/p degrees. Decimals keep whole steps whole for any prime. */
public final class Angles {
    private static final BigDecimal TURN = BigDecimal.valueOf(360);
    private static final BigDecimal RADIAN = new BigDecimal("57.29577951308232087679815481410517");

    private Angles() {}

    /** {@code what} names the number, for the message when it is not finite. */
    public static BigDecimal exact(double degrees, String what) {
        if (!Double.isFinite(degrees)) {
            throw new BadInputException(what + " is " + degrees + ". Give a number of degrees.");
        }
        return BigDecimal.valueOf(degrees);
    }

    public static BigDecimal fromRadians(BigDecimal radians) {
        return radians.multiply(RADIAN, MathContext.DECIMAL128);
    }

    /** The same direction, from 0 to below 360. */
    public static BigDecimal withinTurn(BigDecimal degrees) {
        BigDecimal rest = degrees.abs().compareTo(TURN) < 0 ? degrees : degrees.remainder(TURN);
        return rest.signum() < 0 ? rest.add(TURN) : rest;
    }

    /** The same direction, from 0 to below 360. */
    public static double withinTurn(double degrees) {
        double rest = degrees - 360 * Math.floor(degrees / 360);
        return rest >= 0 && rest < 360 ? rest : 0;
    }

    /** The same direction, from -180 to 180. */
    public static double wrap(double degrees) {
        return degrees - 360 * Math.rint(degrees / 360);
    }

    /** The nearest step. */
    public static long steps(BigDecimal degrees, PrimeField field) {
        return field.reduce(withinTurn(degrees)
                .multiply(BigDecimal.valueOf(field.prime()))
                .divide(TURN, 0, RoundingMode.HALF_EVEN)
                .longValueExact());
    }

    /** From -180 to 180. */
    public static double degrees(long steps, PrimeField field) {
        return 360.0 * (steps > field.prime() / 2 ? steps - field.prime() : steps) / field.prime();
    }

    /** With enough decimals that {@link #steps} gives the steps back. */
    public static BigDecimal decimalDegrees(long steps, PrimeField field) {
        BigDecimal prime = BigDecimal.valueOf(field.prime());
        return BigDecimal.valueOf(steps)
                .multiply(TURN)
                .divide(prime, Math.max(12, prime.precision()), RoundingMode.HALF_EVEN);
    }

    /** A heading without the digits that are only rounding, from 0 to below 360. */
    public static BigDecimal rounded(double degrees, int decimals) {
        BigDecimal heading = withinTurn(BigDecimal.valueOf(degrees).setScale(decimals, RoundingMode.HALF_EVEN));
        return new BigDecimal(heading.stripTrailingZeros().toPlainString());
    }
}
