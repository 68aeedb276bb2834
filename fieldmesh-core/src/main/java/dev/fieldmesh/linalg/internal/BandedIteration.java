package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.base.internal.IntList;
import dev.fieldmesh.base.internal.Parallel;
import dev.fieldmesh.linalg.SparseMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For matrices whose weights lie on a few diagonals, as those of rings, grids and tori do, and primes of 16 bits.
 *
 * <p>A diagonal needs no indices, so its loop becomes vector instructions. The compiler does that only where all arrays
 * are indexed alike, so the work is cut into tiles, and the values that a tile needs are copied beside its weights.
 */
final class BandedIteration implements Iteration {
    private static final int BITS = 16;
    private static final int TILE = 2048;
    private static final int MOST_DIAGONALS = 64;

    private final int size;
    private final int prime;
    private final int coarseShift;
    private final int coarseReciprocal;
    /** Column minus row, around the end, for each diagonal. */
    private final int[] offsets;
    /** By tile, diagonal and row: the weight w below w * 2^16 / p, which estimates quotients (Shoup's method). */
    private final int[][][] weights;

    private int[][] current;
    private int[][] next;

    private BandedIteration(SparseMatrix matrix, int[] offsets, int[] diagonalAt, int width) {
        this.offsets = offsets;
        size = matrix.size();
        prime = (int) matrix.field().prime();
        coarseShift = Math.max(0, matrix.field().bits() - 8);
        coarseReciprocal = (1 << (BITS + coarseShift)) / prime;
        weights = new int[(size + TILE - 1) / TILE][offsets.length][TILE];
        for (int row = 0; row < size; row++) {
            for (int entry = matrix.rowStart(row); entry < matrix.rowStart(row + 1); entry++) {
                long weight = matrix.weight(entry);
                weights[row / TILE][diagonalAt[offset(matrix, row, entry)] - 1][row % TILE] =
                        (int) ((((weight << BITS) / prime) << BITS) | weight);
            }
        }
        current = new int[width][size];
        next = new int[width][size];
    }

    /** Null unless the matrix is large and fills its diagonals at least by half. */
    static @Nullable BandedIteration of(SparseMatrix matrix, int width) {
        int size = matrix.size();
        if (matrix.field().bits() > BITS || size < TILE) {
            return null;
        }
        long most = Math.min(MOST_DIAGONALS, 2 * matrix.weightCount() / size);
        IntList offsets = new IntList();
        int[] diagonalAt = new int[size];
        for (int row = 0; row < size; row++) {
            for (int entry = matrix.rowStart(row); entry < matrix.rowStart(row + 1); entry++) {
                int offset = offset(matrix, row, entry);
                if (diagonalAt[offset] == 0) {
                    if (offsets.size() == most) {
                        return null;
                    }
                    offsets.add(offset);
                    diagonalAt[offset] = offsets.size();
                }
            }
        }
        return new BandedIteration(matrix, offsets.toArray(), diagonalAt, width);
    }

    @Override
    public void set(int row, int column, long value) {
        current[column][row] = (int) value;
    }

    @Override
    public long get(int row, int column) {
        return current[column][row];
    }

    @Override
    public void advance() {
        Parallel.over(weights.length, (long) size * offsets.length * current.length / 4, this::tiles);
        int[][] old = current;
        current = next;
        next = old;
    }

    private void tiles(int from, int to) {
        int[] values = new int[TILE];
        int[] sums = new int[TILE];
        for (int tile = from; tile < to; tile++) {
            int first = tile * TILE;
            for (int column = 0; column < current.length; column++) {
                Arrays.fill(sums, 0);
                for (int diagonal = 0; diagonal < offsets.length; diagonal++) {
                    int start = (first + offsets[diagonal]) % size;
                    int beforeEnd = Math.min(TILE, size - start);
                    System.arraycopy(current[column], start, values, 0, beforeEnd);
                    System.arraycopy(current[column], 0, values, beforeEnd, TILE - beforeEnd);
                    addProducts(sums, weights[tile][diagonal], values, prime);
                }
                reduce(sums, prime, coarseShift, coarseReciprocal);
                System.arraycopy(sums, 0, next[column], first, Math.min(TILE, size - first));
            }
        }
    }

    /** Adds less than 2p to each sum. */
    private static void addProducts(int[] sums, int[] weights, int[] values, int prime) {
        for (int i = 0; i < sums.length; i++) {
            int weight = weights[i];
            int value = values[i];
            sums[i] += (weight & 0xFFFF) * value - (((weight >>> BITS) * value) >>> BITS) * prime;
        }
    }

    /** For sums below 128p, the estimated quotient is at most 1 too small. */
    private static void reduce(int[] sums, int prime, int shift, int reciprocal) {
        for (int i = 0; i < sums.length; i++) {
            int sum = sums[i];
            int rest = sum - (((sum >>> shift) * reciprocal) >>> BITS) * prime - prime;
            sums[i] = rest + ((rest >> 31) & prime);
        }
    }

    private static int offset(SparseMatrix matrix, int row, int entry) {
        int offset = matrix.column(entry) - row;
        return offset < 0 ? offset + matrix.size() : offset;
    }
}
