package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.linalg.KroneckerMatrix;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.linalg.SparseMatrix;

/** Several states side by side, each of which {@link #advance} multiplies by one matrix. */
public interface Iteration {
    /** Below this many rows, a run is over before a new order of its rows has paid for itself. */
    int FEWEST_REORDERED = 4096;

    /** Starts {@code width} states of zeros, in the fastest layout that is exact for this matrix. */
    static Iteration of(Matrix matrix, int width) {
        if (matrix instanceof KroneckerMatrix product) {
            return new KroneckerIteration(product, width);
        }
        SparseMatrix sparse = matrix.expanded();
        SignedWeights signed = SignedWeights.of(sparse);
        Lanes lanes = signed == null ? null : new Lanes(sparse.field(), signed.largestSum(), width);
        int packed = lanes == null ? 1 : Math.min(lanes.count, width);
        // From eight columns in a long on, packing saves more than diagonals do, and from four more than a recurrence.
        Iteration special = lanes != null && packed < 8 ? BandedIteration.of(sparse, width) : null;
        if (special == null && packed < 4 && sparse.size() >= FEWEST_REORDERED) {
            special = RecurrenceIteration.of(sparse, width);
        }
        if (special != null) {
            return special;
        }
        if (signed == null || lanes == null) {
            return new WideIteration(sparse, width);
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
