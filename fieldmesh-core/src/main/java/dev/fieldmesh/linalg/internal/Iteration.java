package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.linalg.Matrix;

/** Several states side by side, each of which {@link #advance} multiplies by one matrix. */
public interface Iteration {
    /** Starts from {@code states}, which holds {@code width} residues for each row and now belongs to the result. */
    static Iteration of(Matrix matrix, long[] states, int width) {
        return new WideIteration(matrix, states, width);
    }

    void advance();

    long get(int row, int column);
}
