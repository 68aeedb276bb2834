package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.base.internal.Parallel;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.linalg.SparseMatrix;

/**
 * Sums each row in 128 bits and reduces it once, so it serves every prime.
 *
 * <p>A sum is high * 2^64 + low. Taking p from high does not change its residue, so high is kept below p and never
 * overflows, however long the row. The state is row after row, with one long for each column. A round takes two
 * multiplications for each weight and column, and one reduction for each row and column.
 */
final class WideIteration implements Iteration {
    private final SparseMatrix matrix;
    private final int width;
    private long[] current;
    private long[] next;

    WideIteration(SparseMatrix matrix, int width) {
        this.matrix = matrix;
        this.width = width;
        current = new long[matrix.size() * width];
        next = new long[current.length];
    }

    @Override
    public void set(int row, int column, long value) {
        current[row * width + column] = value;
    }

    @Override
    public long get(int row, int column) {
        return current[row * width + column];
    }

    @Override
    public void advance() {
        Parallel.over(matrix.size(), 3 * matrix.weightCount() * width, this::rows);
        long[] old = current;
        current = next;
        next = old;
    }

    private void rows(int from, int to) {
        PrimeField field = matrix.field();
        long prime = field.prime();
        for (int row = from; row < to; row++) {
            for (int lane = 0; lane < width; lane++) {
                long high = 0;
                long low = 0;
                for (int entry = matrix.rowStart(row), end = matrix.rowStart(row + 1); entry != end; entry++) {
                    long weight = matrix.weight(entry);
                    long value = current[matrix.column(entry) * width + lane];
                    long product = weight * value;
                    long sum = low + product;
                    // The second term is the carry out of the unsigned sum low + product.
                    high += Math.multiplyHigh(weight, value)
                            + (((low & product) | ((low | product) & ~sum)) >>> 63)
                            - prime;
                    high += high >> 63 & prime;
                    low = sum;
                }
                next[row * width + lane] = field.reduce(high, low);
            }
        }
    }
}
