package dev.fieldmesh.aggregate;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** The square root of an exact number, kept as that number so that it can be rounded correctly to any precision. */
public record SquareRoot(Fraction square) {
    /**
     * Checks the sign.
     *
     * @throws ArithmeticException if the square is negative
     */
    public SquareRoot {
        if (square.numerator().signum() < 0) {
            throw new ArithmeticException("The negative number " + square + " has no square root.");
        }
    }

    /**
     * The root, rounded once to this precision, without zeros at the end of its decimals.
     *
     * @throws ArithmeticException if the precision allows no rounding and the root needs some
     */
    public BigDecimal toDecimal(MathContext precision) {
        // A root that has a last decimal has no more decimals than the denominator has bits. Otherwise it has a leading
        // zero for every 6.6 bits by which the denominator is the longer, and these are followed by enough digits.
        int bits = square.denominator().bitLength();
        int decimals = precision.getPrecision() == 0
                ? bits
                : precision.getPrecision()
                        + 2
                        + Math.max(0, bits - square.numerator().bitLength()) / 6;
        BigInteger[] scaled =
                square.numerator().multiply(BigInteger.TEN.pow(2 * decimals)).divideAndRemainder(square.denominator());
        BigInteger root = scaled[0].sqrt();
        boolean exact = scaled[1].signum() == 0 && root.pow(2).equals(scaled[0]);
        if (!exact && precision.getPrecision() == 0) {
            throw new ArithmeticException("The square root of " + square + " has no last decimal.");
        }
        // A last digit of 1 stands for all that were cut off, so that no near miss is rounded as a tie.
        BigInteger digits = root.multiply(BigInteger.TEN).add(exact ? BigInteger.ZERO : BigInteger.ONE);
        return Decimals.shortest(new BigDecimal(digits, decimals + 1).round(precision));
    }

    /** For example {@code sqrt(5/3)}. */
    @Override
    public String toString() {
        return "sqrt(" + square + ")";
    }
}
