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
 * are indexed alike, so the rows are cut into tiles, and the values that a tile needs are copied beside its weights.
 *
 * <p>Derivation: all arithmetic stays within an int, by Shoup's method. Beside a weight w lies w' = floor(w 2^16 / p).
 * For a residue x, floor(w' x / 2^16) is the quotient of wx by p or one less, so taking that many p from wx leaves less
 * than 2p. The sum over at most 64 diagonals is below 128p, and one more estimated quotient reduces it.
 *
 * <p>Layout: a diagonal wraps around the end of the matrix, and has a weight of 0 where the matrix has none. A weight
 * is one int, with w in its lower half and w' in its upper. A state is one int for each row, which two columns share.
 *
 * <p>Cost: for n rows and d diagonals, a round takes 3nd multiplications of ints for each column, several in one
 * instruction. The weights take nd ints, with n rounded up to whole tiles.
 */
final class BandedIteration implements Iteration {
    private static final int BITS = 16;
    private static final int LOWER_HALF = 0xFFFF;
    private static final int TILE = 2048;
    private static final int MOST_DIAGONALS = 64;

    private final int size;
    private final int width;
    private final int prime;
    private final int coarseShift;
    private final int coarseReciprocal;
    /** Column minus row, around the end, for each diagonal. */
    private final int[] offsets;
    /** By tile, diagonal and row within the tile. */
    private final int[][][] weights;

    /** Two columns share an array, one in each half of its ints. */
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
        this.width = width;
        current = new int[(width + 1) / 2][size];
        next = new int[current.length][size];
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
        current[column / 2][row] |= (int) value << (column % 2 * BITS);
    }

    @Override
    public long get(int row, int column) {
        return ((long) current[column / 2][row] >>> (column % 2 * BITS)) & LOWER_HALF;
    }

    @Override
    public void advance() {
        Parallel.over(weights.length, (long) size * offsets.length * width / 4, this::tiles);
        int[][] old = current;
        current = next;
        next = old;
    }

    private void tiles(int from, int to) {
        int[] values = new int[TILE];
        int[] lower = new int[TILE];
        int[] upper = new int[TILE];
        for (int tile = from; tile < to; tile++) {
            int first = tile * TILE;
            for (int pair = 0; pair < current.length; pair++) {
                boolean both = 2 * pair + 1 < width;
                Arrays.fill(lower, 0);
                for (int diagonal = 0; diagonal < offsets.length; diagonal++) {
                    int start = (first + offsets[diagonal]) % size;
                    int beforeEnd = Math.min(TILE, size - start);
                    System.arraycopy(current[pair], start, values, 0, beforeEnd);
                    System.arraycopy(current[pair], 0, values, beforeEnd, TILE - beforeEnd);
                    addLower(lower, weights[tile][diagonal], values, prime);
                    if (both) {
                        addUpper(upper, weights[tile][diagonal], values, prime);
                    }
                }
                reduce(lower, prime, coarseShift, coarseReciprocal);
                if (both) {
                    reduce(upper, prime, coarseShift, coarseReciprocal);
                    moveUp(lower, upper);
                }
                System.arraycopy(lower, 0, next[pair], first, Math.min(TILE, size - first));
            }
        }
    }

    private static void addLower(int[] sums, int[] weights, int[] values, int prime) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += product(weights[i], values[i] & LOWER_HALF, prime);
        }
    }

    private static void addUpper(int[] sums, int[] weights, int[] values, int prime) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += product(weights[i], values[i] >>> BITS, prime);
        }
    }

    /** The product mod p, or that plus p. */
    private static int product(int weight, int value, int prime) {
        return (weight & LOWER_HALF) * value - (((weight >>> BITS) * value) >>> BITS) * prime;
    }

    private static void moveUp(int[] lower, int[] upper) {
        for (int i = 0; i < lower.length; i++) {
            lower[i] |= upper[i] << BITS;
            upper[i] = 0;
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
