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
        if (signed == null) {
            return new WideIteration(sparse, width);
        }
        Lanes lanes = new Lanes(sparse.field(), signed.largestSum(), width);
        // From eight columns in a long on, packing saves more than diagonals do.
        Iteration banded = Math.min(lanes.count, width) < 8 ? BandedIteration.of(sparse, width) : null;
        if (banded != null) {
            return banded;
        }
        Iteration light = lanes.count == 1
                        && width >= NarrowIteration.GROUP
                        && sparse.field().bits() < 32
                ? new NarrowIteration(sparse, signed, lanes, width)
                : new PackedIteration(sparse, signed, lanes, width);
        return signed.heavyRows().length == 0 ? light : new HeavyRows(sparse, signed.heavyRows(), width, light);
    }

    /** Sets a residue that is 0. */
    void set(int row, int column, long value);

    void advance();

    long get(int row, int column);
}
