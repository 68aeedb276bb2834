package dev.fieldmesh.field;

import dev.fieldmesh.base.BadInputException;

/** Exact primality below 2^62. */
public final class Primes {
    /** The largest supported prime, 2^62 - 57. Below 2^62 a sum of two residues still fits a long. */
    public static final long LARGEST = (1L << 62) - 57;

    /** Miller-Rabin with these bases makes no mistake below 2^64. */
    private static final long[] BASES = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};

    private Primes() {}

    /** Whether {@code number} is a prime of at most {@link #LARGEST}. */
    public static boolean isSupported(long number) {
        if (number < 2 || number > LARGEST) {
            return false;
        }
        for (long base : BASES) {
            if (number % base == 0) {
                return number == base;
            }
        }
        PrimeField ring = new PrimeField(number);
        for (long base : BASES) {
            if (provesComposite(ring, base)) {
                return false;
            }
        }
        return true;
    }

    /**
     * The smallest prime above {@code bound}.
     *
     * @throws BadInputException unless the bound is below {@link #LARGEST}
     */
    public static long above(long bound) {
        if (bound >= LARGEST) {
            throw new BadInputException("No supported prime is above " + bound + "; the largest is " + LARGEST + ".");
        }
        long candidate = Math.max(bound, 1) + 1;
        while (!isSupported(candidate)) {
            candidate++;
        }
        return candidate;
    }

    static String whyUnsupported(long number) {
        if (number > LARGEST) {
            return "The prime must be below 2^62, but it is " + number + ". The largest is " + LARGEST + ".";
        }
        if (number < 2) {
            return number + " is not a prime. The smallest prime is 2.";
        }
        long below = number;
        while (!isSupported(below)) {
            below--;
        }
        return number + " is not a prime, and only prime fields are supported. The nearest primes are " + below
                + " and " + above(number) + ".";
    }

    private static boolean provesComposite(PrimeField ring, long base) {
        long minusOne = ring.prime() - 1;
        int twos = Long.numberOfTrailingZeros(minusOne);
        long power = ring.power(ring.reduce(base), minusOne >> twos);
        if (power == 1) {
            return false;
        }
        for (int i = 0; i < twos; i++) {
            if (power == minusOne) {
                return false;
            }
            power = ring.multiply(power, power);
        }
        return true;
    }
}
