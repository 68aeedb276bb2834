package dev.fieldmesh.aggregate;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** An exact rational number in lowest terms, with a positive denominator. */
public record Fraction(BigInteger numerator, BigInteger denominator) {
    /**
     * Reduces to lowest terms.
     *
     * @throws ArithmeticException if the denominator is 0
     */
    public Fraction {
        if (denominator.signum() == 0) {
            throw new ArithmeticException("The denominator of a fraction must not be 0.");
        }
        BigInteger common = numerator.gcd(denominator).multiply(BigInteger.valueOf(denominator.signum()));
        numerator = numerator.divide(common);
        denominator = denominator.divide(common);
    }

    /**
     * The exact quotient of two decimals.
     *
     * @throws ArithmeticException if the divisor is 0
     */
    public static Fraction of(BigDecimal dividend, BigDecimal divisor) {
        int scale = Math.max(dividend.scale(), divisor.scale());
        return new Fraction(
                dividend.scaleByPowerOfTen(scale).toBigIntegerExact(),
                divisor.scaleByPowerOfTen(scale).toBigIntegerExact());
    }

    /**
     * The quotient, rounded to this precision.
     *
     * @throws ArithmeticException if the precision allows no rounding and the quotient needs some
     */
    public BigDecimal toDecimal(MathContext precision) {
        return new BigDecimal(numerator).divide(new BigDecimal(denominator), precision);
    }

    /** For example {@code 3/4}, or {@code 3} for a whole number. */
    @Override
    public String toString() {
        return denominator.equals(BigInteger.ONE) ? numerator.toString() : numerator + "/" + denominator;
    }
}
