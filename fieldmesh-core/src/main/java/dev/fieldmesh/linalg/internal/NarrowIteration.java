package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.base.internal.Parallel;
import dev.fieldmesh.linalg.SparseMatrix;

/**
 * Many columns whose residues fit an int, though their sums need a long. Memory sets the pace, and ints halve it.
 *
 * <p>The state is row after row, with one int for each column. Eight columns are summed at once in local variables,
 * from the bias of {@link SignedWeights}, so that each weight and index is read once for all eight. A round takes one
 * multiplication for each weight and column, and one reduction for each row and column.
 */
final class NarrowIteration implements Iteration {
    /** The columns that are summed together. */
    static final int GROUP = 8;

    private final SparseMatrix matrix;
    private final int[] weights;
    private final long bias;
    private final Lanes lanes;
    private final int width;
    private int[] current;
    private int[] next;

    NarrowIteration(SparseMatrix matrix, SignedWeights signed, Lanes lanes, int width) {
        this.matrix = matrix;
        this.lanes = lanes;
        this.width = width;
        weights = signed.values();
        bias = signed.bias();
        current = new int[matrix.size() * width];
        next = new int[current.length];
    }

    @Override
    public void set(int row, int column, long value) {
        current[row * width + column] = (int) value;
    }

    @Override
    public long get(int row, int column) {
        return current[row * width + column];
    }

    @Override
    public void advance() {
        Parallel.over(matrix.size(), (long) weights.length * width, this::rows);
        int[] old = current;
        current = next;
        next = old;
    }

    private void rows(int from, int to) {
        for (int row = from; row < to; row++) {
            int start = matrix.rowStart(row);
            // Half of an echo plan's rows only remember a value.
            if (matrix.rowStart(row + 1) == start + 1 && weights[start] == 1) {
                System.arraycopy(current, matrix.column(start) * width, next, row * width, width);
                continue;
            }
            // The last group may overlap the one before, which only repeats its work.
            for (int column = 0; column < width; column += GROUP) {
                group(row, Math.min(column, width - GROUP));
            }
        }
    }

    private void group(int row, int column) {
        int[] in = current;
        long sum0 = bias;
        long sum1 = bias;
        long sum2 = bias;
        long sum3 = bias;
        long sum4 = bias;
        long sum5 = bias;
        long sum6 = bias;
        long sum7 = bias;
        for (int entry = matrix.rowStart(row), end = matrix.rowStart(row + 1); entry != end; entry++) {
            long weight = weights[entry];
            int at = matrix.column(entry) * width + column;
            // Reading both ends first lets the compiler drop the range checks between them.
            sum0 += weight * in[at];
            sum7 += weight * in[at + 7];
            sum1 += weight * in[at + 1];
            sum2 += weight * in[at + 2];
            sum3 += weight * in[at + 3];
            sum4 += weight * in[at + 4];
            sum5 += weight * in[at + 5];
            sum6 += weight * in[at + 6];
        }
        int[] out = next;
        int at = row * width + column;
        out[at] = (int) lanes.reduceLong(sum0);
        out[at + 7] = (int) lanes.reduceLong(sum7);
        out[at + 1] = (int) lanes.reduceLong(sum1);
        out[at + 2] = (int) lanes.reduceLong(sum2);
        out[at + 3] = (int) lanes.reduceLong(sum3);
        out[at + 4] = (int) lanes.reduceLong(sum4);
        out[at + 5] = (int) lanes.reduceLong(sum5);
        out[at + 6] = (int) lanes.reduceLong(sum6);
    }
}
