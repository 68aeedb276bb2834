package dev.fieldmesh.design.classic;

/**
 * Computes the polynomial q of a matrix and its minor c together, in O(n^3) field operations. Holds scratch space, so
 * each thread needs its own.
 *
 * <p>Similarity transforms bring the matrix to Hessenberg form, which is 0 below the diagonal under the main one. They
 * never mix the first agent with another, so they keep the minor too. The determinant of each lower right block then
 * follows from those of the smaller blocks, and the last two are the ones wanted.
 */
final class HessenbergPolynomials {
    private final SmallField field;
    private final int size;
    private final int[] work;
    private final int[] factors;
    /** Entry i is det(I - zH) for the block H from row and column i on. */
    private final int[][] trailing;

    private final long[] sums;

    HessenbergPolynomials(SmallField field, int size) {
        this.field = field;
        this.size = size;
        work = new int[size * size];
        factors = new int[size];
        trailing = new int[size + 1][size + 1];
        trailing[size][0] = 1;
        sums = new long[size + 1];
    }

    /**
     * The coefficients of det(I - zA) / (1 - z), lowest first, for a matrix whose rows sum to 1. The matrix reaches
     * consensus exactly when this is the polynomial 1. The array is valid until the next call.
     */
    int[] of(int[] matrix) {
        System.arraycopy(matrix, 0, work, 0, work.length);
        for (int column = 0; column < size - 2; column++) {
            clearBelow(column);
        }
        for (int first = size - 1; first >= 0; first--) {
            expandRow(first);
        }
        int[] whole = trailing[0];
        // Running sums divide by 1 - z.
        for (int power = 1; power <= size; power++) {
            whole[power] = field.add(whole[power], whole[power - 1]);
        }
        return whole;
    }

    /** det(I - zB), where B is the last matrix without its first row and column. */
    int[] withoutFirstAgent() {
        return trailing[1];
    }

    /** Clears a column by row operations, and applies their inverses to the columns to keep the eigenvalues. */
    private void clearBelow(int column) {
        int next = column + 1;
        int pivot = next;
        while (pivot < size && work[pivot * size + column] == 0) {
            pivot++;
        }
        if (pivot == size) {
            return;
        }
        if (pivot != next) {
            for (int j = column; j < size; j++) {
                swap(pivot * size + j, next * size + j);
            }
            for (int i = 0; i < size; i++) {
                swap(i * size + pivot, i * size + next);
            }
        }
        int inverse = field.inverse(work[next * size + column]);
        int last = next;
        for (int row = next + 1; row < size; row++) {
            int entry = work[row * size + column];
            factors[row] = entry == 0 ? 0 : field.multiply(entry, inverse);
            if (entry != 0) {
                last = row;
                int negated = field.prime - factors[row];
                for (int j = column; j < size; j++) {
                    work[row * size + j] = field.addProduct(work[row * size + j], negated, work[next * size + j]);
                }
            }
        }
        for (int i = 0; last > next && i < size; i++) {
            long sum = work[i * size + next];
            for (int row = next + 1; row <= last; row++) {
                sum += (long) factors[row] * work[i * size + row];
            }
            work[i * size + next] = field.reduce(sum);
        }
    }

    /**
     * Expands a block along its first row. Each cofactor is a chain of entries below the diagonal times a smaller
     * block.
     */
    private void expandRow(int first) {
        int degree = size - first;
        for (int power = 0; power <= degree; power++) {
            sums[power] = trailing[first + 1][power];
        }
        int chain = field.prime - 1;
        for (int j = first; j < size && chain != 0; j++) {
            long factor = field.multiply(chain, work[first * size + j]);
            int[] rest = trailing[j + 1];
            for (int power = 0; factor != 0 && power < size - j; power++) {
                sums[power + j - first + 1] += factor * rest[power];
            }
            chain = j + 1 < size ? field.multiply(chain, work[(j + 1) * size + j]) : 0;
        }
        for (int power = 0; power <= degree; power++) {
            trailing[first][power] = field.reduce(sums[power]);
        }
    }

    private void swap(int a, int b) {
        int kept = work[a];
        work[a] = work[b];
        work[b] = kept;
    }

    /** About how many nanoseconds it takes to set up a matrix and find its polynomial. */
    static double cost(int size) {
        return 300 + (12.0 + size) * size * size;
    }
}
