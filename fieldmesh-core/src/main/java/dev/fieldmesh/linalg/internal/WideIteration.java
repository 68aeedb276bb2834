package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.linalg.KroneckerMatrix;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.linalg.SparseMatrix;
import java.util.List;

/** Keeps each residue in a long, so it serves every prime. A product is applied one factor at a time. */
final class WideIteration implements Iteration {
    private final List<SparseMatrix> factors;
    private final int width;
    private long[] current;
    private long[] next;

    WideIteration(Matrix matrix, long[] states, int width) {
        factors = matrix instanceof KroneckerMatrix product ? product.factors() : List.of(matrix.expanded());
        this.width = width;
        current = states;
        next = new long[states.length];
    }

    @Override
    public void advance() {
        int span = current.length;
        for (SparseMatrix factor : factors) {
            int run = span / factor.size();
            for (int base = 0; base < current.length; base += span) {
                apply(factor, base, run);
            }
            long[] old = current;
            current = next;
            next = old;
            span = run;
        }
    }

    private void apply(SparseMatrix factor, int base, int run) {
        PrimeField field = factor.field();
        for (int row = 0; row < factor.size(); row++) {
            for (int lane = 0; lane < run; lane++) {
                long sum = 0;
                for (int entry = factor.rowStart(row); entry < factor.rowStart(row + 1); entry++) {
                    sum = field.addProduct(
                            sum, factor.weight(entry), current[base + factor.column(entry) * run + lane]);
                }
                next[base + row * run + lane] = sum;
            }
        }
    }

    @Override
    public long get(int row, int column) {
        return current[row * width + column];
    }
}
