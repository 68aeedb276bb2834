package dev.fieldmesh.field.internal;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.field.PrimeField;
import java.util.Arrays;

/**
 * Arithmetic on bare polynomials, for factoring. A polynomial is an array of residues, lowest power first, with no zero
 * at the end, so 0 is the empty array. No method changes an argument, and a result may be one of the arguments.
 *
 * <p>Products and quotients are both built from {@link #convolve}, which reduces a whole sum of products once.
 */
final class PolynomialArithmetic {
    /** Below this length, the additions of Karatsuba's method cost more than the products that it saves. */
    private static final int SHORTEST_HALVED = 96;

    private static final int SUMS_BETWEEN_CHECKPOINTS = 4096;

    final PrimeField field;
    /** How many products of residues can be added before a long overflows. */
    private final long productsInOneWord;

    private final Effort effort;
    private long sums;

    /** Every loop of factoring passes through {@link #convolve}, which therefore watches the effort for all of them. */
    PolynomialArithmetic(PrimeField field, Effort effort) {
        this.effort = effort;
        this.field = field;
        productsInOneWord = Long.MAX_VALUE / (field.prime() - 1) / (field.prime() - 1);
    }

    static int degree(long[] polynomial) {
        return polynomial.length - 1;
    }

    /** Drops the zeros at the end. */
    static long[] trimmed(long[] coefficients) {
        int length = coefficients.length;
        while (length > 0 && coefficients[length - 1] == 0) {
            length--;
        }
        return length == coefficients.length ? coefficients : Arrays.copyOf(coefficients, length);
    }

    /** The quotient by s^power. */
    static long[] shiftedDown(long[] polynomial, int power) {
        return Arrays.copyOfRange(polynomial, Math.min(power, polynomial.length), polynomial.length);
    }

    long[] add(long[] a, long[] b) {
        long[] sum = Arrays.copyOf(a, Math.max(a.length, b.length));
        addInto(sum, 0, b);
        return trimmed(sum);
    }

    long[] subtract(long[] a, long[] b) {
        long[] difference = Arrays.copyOf(a, Math.max(a.length, b.length));
        for (int power = 0; power < b.length; power++) {
            difference[power] = field.subtract(difference[power], b[power]);
        }
        return trimmed(difference);
    }

    /** Karatsuba's method, which needs three products of halves in place of four: O(n^1.59) for degree n. */
    long[] multiply(long[] a, long[] b) {
        if (a.length == 0 || b.length == 0) {
            return new long[0];
        }
        long[] product = new long[a.length + b.length - 1];
        if (Math.min(a.length, b.length) < SHORTEST_HALVED) {
            for (int power = 0; power < product.length; power++) {
                product[power] = productCoefficient(a, b, power);
            }
            return product;
        }
        int half = (Math.max(a.length, b.length) + 1) / 2;
        long[] lowA = trimmed(Arrays.copyOf(a, half));
        long[] lowB = trimmed(Arrays.copyOf(b, half));
        long[] highA = shiftedDown(a, half);
        long[] highB = shiftedDown(b, half);
        long[] low = multiply(lowA, lowB);
        long[] high = multiply(highA, highB);
        System.arraycopy(low, 0, product, 0, low.length);
        addInto(product, half, subtract(multiply(add(lowA, highA), add(lowB, highB)), add(low, high)));
        addInto(product, 2 * half, high);
        return product;
    }

    /** Long division by a polynomial that is not 0. Each coefficient follows from the higher ones. */
    long[] quotient(long[] dividend, long[] divisor) {
        int degree = degree(divisor);
        long[] quotient = new long[Math.max(0, dividend.length - degree)];
        long inverse = field.inverse(divisor[degree]);
        for (int power = quotient.length - 1; power >= 0; power--) {
            int top = power + degree;
            long known = convolve(quotient, divisor, top, power + 1, Math.min(quotient.length, top + 1));
            quotient[power] = field.multiply(field.subtract(dividend[top], known), inverse);
        }
        return quotient;
    }

    long[] remainder(long[] dividend, long[] divisor) {
        if (dividend.length < divisor.length) {
            return dividend;
        }
        long[] quotient = quotient(dividend, divisor);
        long[] remainder = new long[degree(divisor)];
        for (int power = 0; power < remainder.length; power++) {
            remainder[power] = field.subtract(dividend[power], productCoefficient(quotient, divisor, power));
        }
        return trimmed(remainder);
    }

    /** The monic greatest common divisor of two polynomials that are not both 0, by Euclid's algorithm: O(n^2). */
    long[] gcd(long[] a, long[] b) {
        long[] dividend = a;
        long[] divisor = b;
        while (divisor.length > 0) {
            long[] rest = remainder(dividend, divisor);
            dividend = divisor;
            divisor = rest;
        }
        return monic(dividend);
    }

    /** The multiple whose highest coefficient is 1, of a polynomial that is not 0. */
    long[] monic(long[] polynomial) {
        return multiply(polynomial, new long[] {field.inverse(polynomial[degree(polynomial)])});
    }

    long[] derivative(long[] polynomial) {
        long[] derivative = shiftedDown(polynomial, 1);
        for (int power = 0; power < derivative.length; power++) {
            derivative[power] = field.multiply(derivative[power], field.reduce(power + 1L));
        }
        return trimmed(derivative);
    }

    /** The sum of a[i] * b[total - i] for i from {@code from} to before {@code to}. The arrays may end in zeros. */
    long convolve(long[] a, long[] b, int total, int from, int to) {
        if (++sums % SUMS_BETWEEN_CHECKPOINTS == 0) {
            effort.checkpoint("factoring a polynomial", sums, 0);
        }
        long low = 0;
        if (to - from <= productsInOneWord) {
            for (int i = from; i < to; i++) {
                low += a[i] * b[total - i];
            }
            return field.reduce(low);
        }
        // The sum is high * 2^64 + low. Only its residue matters, so high is kept below p.
        long prime = field.prime();
        long high = 0;
        for (int i = from; i < to; i++) {
            long product = a[i] * b[total - i];
            long sum = low + product;
            long carry = ((low & product) | ((low | product) & ~sum)) >>> 63;
            high += Math.multiplyHigh(a[i], b[total - i]) + carry - prime;
            high += high >> 63 & prime;
            low = sum;
        }
        return field.reduce(high, low);
    }

    private long productCoefficient(long[] a, long[] b, int power) {
        return convolve(a, b, power, Math.max(0, power - degree(b)), Math.min(a.length, power + 1));
    }

    private void addInto(long[] sum, int shift, long[] term) {
        for (int power = 0; power < term.length; power++) {
            sum[shift + power] = field.add(sum[shift + power], term[power]);
        }
    }
}
