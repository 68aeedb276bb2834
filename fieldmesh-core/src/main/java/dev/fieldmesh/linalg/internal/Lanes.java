package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.field.PrimeField;
import java.math.BigInteger;

/**
 * How many sums lie side by side in a long, and how all of them are reduced at once.
 *
 * <p>Derivation: let the sums be below 2^s, let residues have b bits, and let r be the next integer above 2^(s+b) / p.
 * Then rp exceeds 2^(s+b) by at most p, so for a sum x, xr / 2^(s+b) exceeds x / p by less than 1 / p. That is too
 * little to reach the next integer, so a product and a shift give the exact quotient (Granlund and Montgomery). Taking
 * p times the quotient from x leaves its residue, and never borrows from another lane.
 *
 * <p>Layout: a lane has s + 1 bits, and lane 0 has the lowest. The product xr has up to 2s + 1 bits, which is the room
 * of two lanes. So the even and the odd lanes are multiplied apart, each with its upper neighbour cleared, and lanes
 * come in pairs. For example, sums below 2^9 give six lanes:
 *
 * <pre>
 * bits    63-60  59-50  49-40  39-30  29-20  19-10  9-0
 * sums    unused   x5     x4     x3     x2     x1    x0
 * even    unused [   x4 r    ] [   x2 r    ] [  x0 r   ]
 * odd     unused [   x5 r    ] [   x3 r    ] [  x1 r   ]
 * </pre>
 *
 * <p>A lane of more than 32 bits has the long to itself. Its r is chosen for s = 62, and the quotient comes from the
 * upper half of a product of 128 bits.
 *
 * <p>Cost: three multiplications reduce all lanes of a long, and two reduce a single lane. There is no division.
 */
final class Lanes {
    /** The lanes in a long: 1 or an even number. */
    final int count;
    /** The width of a lane. */
    final int bits;

    final long mask;
    private final long prime;
    private final long evenLanes;
    /** After the shift, keeps each quotient and drops the fraction that came down from the product above it. */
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

    /** Replaces the sum in every lane by its residue. */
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
