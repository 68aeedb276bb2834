package dev.fieldmesh.field.internal;

import static dev.fieldmesh.field.internal.PolynomialArithmetic.shiftedDown;
import static dev.fieldmesh.field.internal.PolynomialArithmetic.trimmed;

import java.math.BigInteger;
import java.util.function.UnaryOperator;

/**
 * The polynomials modulo one of degree n, which is at least 1. Elements are remainders, in the layout of
 * {@link PolynomialArithmetic}.
 */
final class QuotientRing {
    /** From this length of a quotient on, two fast products take less time than one long division. */
    private static final int SHORTEST_FAST_QUOTIENT = 512;

    private final PolynomialArithmetic arithmetic;
    private final long[] modulus;
    private final int degree;
    /** The quotient of s^(2n) by the modulus. Empty if the modulus is too short to gain by it. */
    private final long[] reciprocal;

    QuotientRing(PolynomialArithmetic arithmetic, long[] modulus) {
        this.arithmetic = arithmetic;
        this.modulus = modulus;
        degree = PolynomialArithmetic.degree(modulus);
        if (degree < SHORTEST_FAST_QUOTIENT) {
            reciprocal = new long[0];
        } else {
            long[] power = new long[2 * degree + 1];
            power[2 * degree] = 1;
            reciprocal = arithmetic.quotient(power, modulus);
        }
    }

    int degree() {
        return degree;
    }

    /** The remainder of any polynomial. */
    long[] reduce(long[] polynomial) {
        if (polynomial.length - degree < SHORTEST_FAST_QUOTIENT || polynomial.length > 2 * degree) {
            return arithmetic.remainder(polynomial, modulus);
        }
        // Barrett's estimate of the quotient. Polynomials have no carries, so it is exact.
        long[] quotient = shiftedDown(arithmetic.multiply(shiftedDown(polynomial, degree), reciprocal), degree);
        return arithmetic.subtract(polynomial, arithmetic.multiply(quotient, modulus));
    }

    long[] multiply(long[] a, long[] b) {
        return reduce(arithmetic.multiply(a, b));
    }

    /** Squares from the highest bit down, so that the other products are by the base, which is cheap for s. */
    long[] power(long[] base, BigInteger exponent) {
        long[] result = {1};
        for (int bit = exponent.bitLength() - 1; bit >= 0; bit--) {
            result = multiply(result, result);
            if (exponent.testBit(bit)) {
                result = multiply(result, base);
            }
        }
        return result;
    }

    /**
     * The map from a(s) to a(value), by the method of Brent and Kung.
     *
     * <p>The first m powers of the value are stored. Each block of m coefficients of a is then a linear combination of
     * them, and Horner's rule in value^m joins the blocks. Storing takes m products in the ring, and each use takes n/m
     * of them and n^2 products of residues, so m is the square root of n times the number of uses.
     *
     * @param uses about how often the map will be applied, at least 1
     */
    UnaryOperator<long[]> substitution(long[] value, int uses) {
        int block = Math.min(degree, (int) Math.ceil(Math.sqrt((double) degree * uses)));
        // Row i has the coefficient of s^i in each power, the highest power first, as convolve reads it.
        long[][] table = new long[degree][block];
        long[] power = {1};
        for (int exponent = 0; exponent < block; exponent++) {
            for (int i = 0; i < power.length; i++) {
                table[i][block - 1 - exponent] = power[i];
            }
            power = multiply(power, value);
        }
        long[] stride = power;
        return element -> {
            long[] result = {};
            for (int first = Math.floorDiv(element.length - 1, block) * block; first >= 0; first -= block) {
                int end = Math.min(element.length, first + block);
                long[] combination = new long[degree];
                for (int i = 0; i < degree; i++) {
                    combination[i] = arithmetic.convolve(element, table[i], first + block - 1, first, end);
                }
                result = arithmetic.add(multiply(result, stride), trimmed(combination));
            }
            return result;
        };
    }
}
