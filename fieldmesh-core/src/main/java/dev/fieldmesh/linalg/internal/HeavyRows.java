package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.linalg.SparseMatrix;

/** Computes a few rows in plain field arithmetic, so that a fast layout, which leaves them at 0, serves the rest. */
record HeavyRows(SparseMatrix matrix, int[] rows, int width, Iteration rest) implements Iteration {
    @Override
    public void set(int row, int column, long value) {
        rest.set(row, column, value);
    }

    @Override
    public long get(int row, int column) {
        return rest.get(row, column);
    }

    @Override
    public void advance() {
        long[] sums = new long[rows.length * width];
        for (int i = 0; i < sums.length; i++) {
            int row = rows[i / width];
            for (int entry = matrix.rowStart(row); entry < matrix.rowStart(row + 1); entry++) {
                sums[i] =
                        matrix.field().addProduct(sums[i], matrix.weight(entry), get(matrix.column(entry), i % width));
            }
        }
        rest.advance();
        for (int i = 0; i < sums.length; i++) {
            set(rows[i / width], i % width, sums[i]);
        }
    }
}
