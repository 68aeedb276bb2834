package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.field.PrimeField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Rows of ints. Where a product would leave too little room, the factor's two bytes get a sum each. */
final class NarrowRows extends Rows {
    static final int MOST_BITS = 16;
    private static final int MOST_UNSPLIT_BITS = 12;

    private final List<int[]> rows = new ArrayList<>();
    private final int[] low;
    private final int[] high;
    private final boolean split;
    private final int capacity;
    private int terms;

    NarrowRows(PrimeField field, int length) {
        super(field, length);
        low = new int[length];
        high = new int[length];
        split = field.bits() > MOST_UNSPLIT_BITS;
        long largest = field.prime() - 1;
        capacity = (int) Math.min(Integer.MAX_VALUE, (0xFFFF_FFFFL - largest) / (largest * (split ? 255 : largest)));
    }

    @Override
    void store(long[] row) {
        int[] copy = new int[length];
        for (int i = 0; i < length; i++) {
            copy[i] = (int) row[i];
        }
        rows.add(copy);
    }

    @Override
    void load(long[] values) {
        for (int i = 0; i < length; i++) {
            low[i] = (int) values[i];
        }
        Arrays.fill(high, 0);
        terms = 0;
    }

    @Override
    void add(int row, long factor, int from, int to) {
        if (factor == 0) {
            return;
        }
        if (terms == capacity) {
            load(sum());
        }
        terms++;
        if (split) {
            addSplit(low, high, rows.get(row), (int) factor & 255, (int) factor >> 8, from, to);
        } else {
            addWhole(low, rows.get(row), (int) factor, from, to);
        }
    }

    @Override
    long get(int position) {
        return field.reduce(Integer.toUnsignedLong(low[position]) + (Integer.toUnsignedLong(high[position]) << 8));
    }

    @Override
    void swap(int a, int b) {
        for (int[] row : rows) {
            int kept = row[a];
            row[a] = row[b];
            row[b] = kept;
        }
    }

    private static void addWhole(int[] sum, int[] row, int factor, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += factor * row[i];
        }
    }

    private static void addSplit(int[] low, int[] high, int[] row, int lowFactor, int highFactor, int from, int to) {
        for (int i = from; i < to; i++) {
            int value = row[i];
            low[i] += lowFactor * value;
            high[i] += highFactor * value;
        }
    }
}
