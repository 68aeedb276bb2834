package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.field.PrimeField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Rows of longs, for any prime. An entry is cut into three pieces of 21 bits, and the factor, shifted to match each
 * piece and reduced, into two halves of 31 bits with a sum each. No product then needs more than 52 bits.
 */
final class WideRows extends Rows {
    private static final long PIECE = (1 << 21) - 1;
    private static final long HALF = (1L << 31) - 1;
    /** Each term adds less than 2.5 * 2^52 to a sum that starts below 2^31. */
    private static final int CAPACITY = 800;

    private final List<long[]> rows = new ArrayList<>();
    private final long[] low;
    private final long[] high;
    private final long pieceShift;
    private final long halfShift;
    private int terms;

    WideRows(PrimeField field, int length) {
        super(field, length);
        low = new long[length];
        high = new long[length];
        pieceShift = field.reduce(PIECE + 1);
        halfShift = field.reduce(HALF + 1);
    }

    @Override
    void store(long[] row) {
        rows.add(Arrays.copyOf(row, length));
    }

    @Override
    void load(long[] values) {
        for (int i = 0; i < length; i++) {
            low[i] = values[i] & HALF;
            high[i] = values[i] >>> 31;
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
        long second = field.multiply(factor, pieceShift);
        long third = field.multiply(second, pieceShift);
        addPieces(low, rows.get(row), factor & HALF, second & HALF, third & HALF, from, to);
        if (field.prime() > HALF) {
            addPieces(high, rows.get(row), factor >>> 31, second >>> 31, third >>> 31, from, to);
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

    private static void addPieces(long[] sum, long[] row, long first, long second, long third, int from, int to) {
        for (int i = from; i < to; i++) {
            long value = row[i];
            sum[i] += (value & PIECE) * first + (value >>> 21 & PIECE) * second + (value >>> 42) * third;
        }
    }
}
