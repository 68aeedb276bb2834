package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.linalg.KroneckerMatrix;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.linalg.SparseMatrix;

/** Several states side by side, each of which {@link #advance} multiplies by one matrix. */
public interface Iteration {
    /** Starts {@code width} states of zeros, in the fastest layout that is exact for this matrix. */
    static Iteration of(Matrix matrix, int width) {
        if (matrix instanceof KroneckerMatrix product) {
            return new KroneckerIteration(product, width);
        }
        SparseMatrix sparse = matrix.expanded();
        SignedWeights signed = SignedWeights.of(sparse);
        return signed == null ? new WideIteration(sparse, width) : new PackedIteration(sparse, signed, width);
    }

    /** Sets a residue that is still 0, before the first round. */
    void set(int row, int column, long value);

    void advance();

    long get(int row, int column);
}
