package dev.fieldmesh.design.classic;

import java.util.Arrays;

/** Arithmetic mod a prime that is small enough for tables, for the search's inner loops. */
final class SmallField {
    /** The search takes primes below this. Products then have 44 bits, so a long holds a row's sum unreduced. */
    static final int LIMIT = 1 << 22;

    final int prime;
    private final long reciprocal;
    private final int[] inverses;
    private final int[] roots;

    SmallField(long modulus) {
        prime = Math.toIntExact(modulus);
        reciprocal = Long.MAX_VALUE / prime;
        inverses = new int[prime];
        inverses[1] = 1;
        for (int value = 2; value < prime; value++) {
            // From p = (p / v) v + p % v it follows that 1/v = -(p / v) / (p % v), whose divisor is smaller than v.
            inverses[value] = multiply(prime - prime / value, inverses[prime % value]);
        }
        roots = new int[prime];
        Arrays.fill(roots, -1);
        for (int value = 0; value <= prime / 2; value++) {
            roots[multiply(value, value)] = value;
        }
    }

    /** The residue of a value from 0 to 2^61. */
    int reduce(long value) {
        int rest = (int) (value - Math.multiplyHigh(value << 1, reciprocal) * prime) - prime;
        return rest + (rest >> 31 & prime);
    }

    int add(int a, int b) {
        int sum = a + b - prime;
        return sum + (sum >> 31 & prime);
    }

    int subtract(int a, int b) {
        int difference = a - b;
        return difference + (difference >> 31 & prime);
    }

    int multiply(int a, int b) {
        return reduce((long) a * b);
    }

    int addProduct(int sum, int a, int b) {
        return reduce(sum + (long) a * b);
    }

    int inverse(int value) {
        return inverses[value];
    }

    /** A square root, or -1 if there is none. */
    int squareRoot(int value) {
        return roots[value];
    }
}
