package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.field.PrimeField;
import java.math.BigInteger;

/**
 * How many sums lie side by side in a long, and how all of them are reduced at once.
 *
 * <p>Reducing multiplies by a reciprocal of p that makes the quotient exact for every sum (Granlund and Montgomery).
 * The even and the odd lanes are taken apart for that, which gives each the double width that it needs.
 */
final class Lanes {
    final int count;
    final int bits;
    final long mask;
    private final long prime;
    private final long evenLanes;
    private final long quotientMask;
    private final long reciprocal;
    private final int shift;

    /** Lanes for sums up to {@code largestSum}, which is below 2^62, where {@code wanted} sums are there to be packed. */
    Lanes(PrimeField field, long largestSum, int wanted) {
        prime = field.prime();
        int sumBits = Math.max(field.bits(), 64 - Long.numberOfLeadingZeros(largestSum));
        bits = sumBits + 1;
        count = wanted == 1 || bits > 32 ? 1 : 2 * (32 / bits);
        mask = count == 1 ? -1 : (1L << bits) - 1;
        evenLanes = repeated(mask, 2);
        int power = bits > 32 ? 62 + field.bits() : sumBits + field.bits();
        reciprocal = BigInteger.ONE
                        .shiftLeft(power)
                        .divide(BigInteger.valueOf(prime))
                        .longValue()
                + 1;
        shift = bits > 32 ? power - 64 : power;
        quotientMask = count == 1 ? 0 : repeated((1L << (2 * bits - shift)) - 1, 2);
    }

    /** The same value in every lane. */
    long repeated(long value) {
        return repeated(value, 1);
    }

    long reduce(long sums) {
        if (count == 1) {
            return bits > 32 ? reduceLong(sums) : sums - ((sums * reciprocal) >>> shift) * prime;
        }
        long even = (((sums & evenLanes) * reciprocal) >>> shift) & quotientMask;
        long odd = ((((sums >>> bits) & evenLanes) * reciprocal) >>> shift) & quotientMask;
        return sums - (even | (odd << bits)) * prime;
    }

    /** As {@link #reduce}, for a lane that is known to be wider than 32 bits. */
    long reduceLong(long sum) {
        return sum - (Math.multiplyHigh(sum, reciprocal) >>> shift) * prime;
    }

    private long repeated(long value, int step) {
        long word = 0;
        for (int lane = 0; lane < count; lane += step) {
            word |= value << (lane * bits);
        }
        return word;
    }
}
