package dev.fieldmesh.field;

import dev.fieldmesh.base.BadInputException;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The integers modulo a prime below 2^62. Arguments and results are residues in [0, p) unless stated.
 *
 * <p>Reduction multiplies by precomputed reciprocals and never divides: Barrett's method for one word, and the
 * method of Möller and Granlund for two.
 */
public final class PrimeField {
    private final long prime;
    private final long reciprocal;
    private final int shift;
    private final long shiftedPrime;
    private final long wideReciprocal;

    /** Unchecked, so that the primality test can use this arithmetic too. */
    PrimeField(long modulus) {
        prime = modulus;
        reciprocal = Long.divideUnsigned(-1L, modulus);
        shift = Long.numberOfLeadingZeros(modulus);
        shiftedPrime = modulus << shift;
        wideReciprocal = BigInteger.ONE
                .shiftLeft(128)
                .subtract(BigInteger.ONE)
                .divide(BigInteger.valueOf(modulus).shiftLeft(shift))
                .longValue();
    }

    /**
     * The integers modulo this prime.
     *
     * @throws BadInputException unless it is a prime below 2^62; the message names the nearest
     */
    public static PrimeField of(long prime) {
        if (!Primes.isSupported(prime)) {
            throw new BadInputException(Primes.whyUnsupported(prime));
        }
        return new PrimeField(prime);
    }

    /** The modulus p. */
    public long prime() {
        return prime;
    }

    /** The bits that one residue takes in a message. */
    public int bits() {
        return 64 - Long.numberOfLeadingZeros(prime - 1);
    }

    /** Returns a + b. */
    public long add(long a, long b) {
        return lift(a + b - prime);
    }

    /** Returns a - b. */
    public long subtract(long a, long b) {
        return lift(a - b);
    }

    /** Returns -a. */
    public long negate(long a) {
        return lift(-a);
    }

    /** Returns a * b, without overflow for any prime. */
    public long multiply(long a, long b) {
        return shift > 32 ? reduce(a * b) : reduce(Math.multiplyHigh(a, b), a * b);
    }

    /** Returns sum + a * b. */
    public long addProduct(long sum, long a, long b) {
        return shift > 32 ? reduce(sum + a * b) : add(sum, reduce(Math.multiplyHigh(a, b), a * b));
    }

    /**
     * Returns base^exponent, where 0^0 is 1. The exponent need not be a residue.
     *
     * @throws IllegalArgumentException if the exponent is negative
     */
    public long power(long base, long exponent) {
        if (exponent < 0) {
            throw new IllegalArgumentException("The exponent must not be negative, but it is " + exponent + ".");
        }
        long result = 1;
        long square = base;
        for (long rest = exponent; rest > 0; rest >>= 1) {
            if ((rest & 1) != 0) {
                result = multiply(result, square);
            }
            square = multiply(square, square);
        }
        return result;
    }

    /**
     * Returns 1 / a.
     *
     * @throws ArithmeticException if a is 0
     */
    public long inverse(long a) {
        if (reduce(a) == 0) {
            throw new ArithmeticException("0 has no inverse mod " + prime + ".");
        }
        long remainder = prime;
        long nextRemainder = reduce(a);
        long factor = 0;
        long nextFactor = 1;
        while (nextRemainder != 0) {
            long quotient = remainder / nextRemainder;
            long smaller = remainder - quotient * nextRemainder;
            remainder = nextRemainder;
            nextRemainder = smaller;
            long following = factor - quotient * nextFactor;
            factor = nextFactor;
            nextFactor = following;
        }
        return lift(factor);
    }

    /**
     * Returns a / b.
     *
     * @throws ArithmeticException if b is 0
     */
    public long divide(long a, long b) {
        return multiply(a, inverse(b));
    }

    /** The residue of any long, negative ones included. */
    public long reduce(long value) {
        if (value < 0) {
            return Math.floorMod(value, prime);
        }
        return lift(value - Math.multiplyHigh(value, reciprocal) * prime - prime);
    }

    /** The residue of any integer, negative ones included. */
    public long reduce(BigInteger value) {
        return value.mod(BigInteger.valueOf(prime)).longValue();
    }

    /** The residue of high * 2^64 + low, where high is a residue and low is unsigned. */
    public long reduce(long high, long low) {
        long top = high << shift | low >>> (64 - shift);
        long bottom = low << shift;
        long product = wideReciprocal * top;
        long fraction = product + bottom;
        long carry = ((product & bottom) | ((product | bottom) & ~fraction)) >>> 63;
        long productHigh = Math.multiplyHigh(wideReciprocal, top)
                + ((wideReciprocal >> 63) & top)
                + ((top >> 63) & wideReciprocal);
        long remainder = bottom - (productHigh + top + carry + 1) * shiftedPrime;
        long overshoot = ((~fraction & remainder) | (~(fraction ^ remainder) & (fraction - remainder))) >> 63;
        remainder += overshoot & shiftedPrime;
        return lift((remainder >>> shift) - prime);
    }

    private long lift(long value) {
        return value + ((value >> 63) & prime);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PrimeField field && field.prime == prime;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(prime);
    }

    @Override
    public String toString() {
        return "integers mod " + prime;
    }
}
