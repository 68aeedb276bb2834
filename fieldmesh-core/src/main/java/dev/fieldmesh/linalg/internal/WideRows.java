package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.field.PrimeField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Rows of longs, for any prime. It uses only the lower 64 bits of products, which vector instructions can compute.
 *
 * <p>Derivation: an entry is cut into up to three pieces e_j of k bits, so that it is the sum of e_j 2^(jk). Its
 * product with a factor f has the same residue as the sum of e_j f_j, where f_j is f 2^(jk) mod p. Each f_j is cut into
 * two halves of h bits, and k is 52 - h. No product of a piece and a half then needs more than 52 bits, so a long holds
 * 2,040 of them.
 *
 * <p>Layout: rows are stored as plain residues, and cut as they are read. The sum at a position is low + high * 2^h,
 * with one array for the products of each half.
 *
 * <p>Cost: for each position, a term takes two multiplications for each piece. There is one piece for primes of up to
 * 34 bits, and there are three for the largest. The sum is reduced once in 680 terms.
 */
final class WideRows extends Rows {
    private static final int PRODUCT_BITS = 52;
    /** Each term adds up to three products to a sum that starts below 2^31. */
    private static final int CAPACITY = 680;

    private final List<long[]> rows = new ArrayList<>();
    private final long[] low;
    private final long[] high;
    private final int halfBits;
    private final int pieceBits;
    private final long halfShift;
    private final long pieceShift;
    private int terms;

    WideRows(PrimeField field, int length) {
        super(field, length);
        low = new long[length];
        high = new long[length];
        halfBits = (field.bits() + 1) / 2;
        pieceBits = PRODUCT_BITS - halfBits;
        halfShift = field.reduce(1L << halfBits);
        pieceShift = field.reduce(1L << pieceBits);
    }

    @Override
    void store(long[] row) {
        rows.add(Arrays.copyOf(row, length));
    }

    @Override
    void load(long[] values) {
        for (int i = 0; i < length; i++) {
            low[i] = values[i] & ((1L << halfBits) - 1);
            high[i] = values[i] >>> halfBits;
        }
        terms = 0;
    }

    @Override
    void add(int row, long factor, int from, int to) {
        if (factor == 0) {
            return;
        }
        if (terms == CAPACITY) {
            load(sum());
        }
        terms++;
        // A piece is the entry shifted, less the next piece shifted back. Moving that correction into the next
        // factor keeps the loop small enough to be vectorized; what overflows on the way cancels.
        long lowBefore = 0;
        long highBefore = 0;
        long shifted = factor;
        for (int shift = 0; shift < field.bits(); shift += pieceBits) {
            long lowHalf = shifted & ((1L << halfBits) - 1);
            long highHalf = shifted >>> halfBits;
            addShifted(
                    rows.get(row),
                    shift,
                    lowHalf - (lowBefore << pieceBits),
                    highHalf - (highBefore << pieceBits),
                    from,
                    to);
            lowBefore = lowHalf;
            highBefore = highHalf;
            shifted = field.multiply(shifted, pieceShift);
        }
    }

    @Override
    long get(int position) {
        return field.addProduct(field.reduce(low[position]), field.reduce(high[position]), halfShift);
    }

    @Override
    void swap(int a, int b) {
        for (long[] row : rows) {
            long kept = row[a];
            row[a] = row[b];
            row[b] = kept;
        }
    }

    private void addShifted(long[] row, int shift, long lowFactor, long highFactor, int from, int to) {
        long[] lowSum = low;
        long[] highSum = high;
        for (int i = from; i < to; i++) {
            long value = row[i] >>> shift;
            lowSum[i] += value * lowFactor;
            highSum[i] += value * highFactor;
        }
    }
}
