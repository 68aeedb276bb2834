package dev.fieldmesh.linalg;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.IntList;
import dev.fieldmesh.base.internal.LongList;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A matrix in compressed rows: the non-zero entries are numbered row by row, in the order of their columns. */
public final class SparseMatrix implements Matrix {
    private static final int LARGEST_PRINTED = 12;
    private final PrimeField field;
    private final int[] rowStart;
    private final int[] columns;
    private final long[] weights;

    SparseMatrix(PrimeField field, int[] rowStart, int[] columns, long[] weights) {
        this.field = field;
        this.rowStart = rowStart;
        this.columns = columns;
        this.weights = weights;
    }

    /**
     * The matrix with these rows, whose entries are reduced mod p.
     *
     * @throws BadInputException if there are no rows, or the matrix is not square
     */
    public static SparseMatrix of(PrimeField field, long[][] rows) {
        Builder builder = builder(field, rows.length);
        for (int row = 0; row < rows.length; row++) {
            if (rows[row].length != rows.length) {
                throw new BadInputException("The matrix must be square, but it has " + rows.length + " rows and row "
                        + (row + 1) + " has " + rows[row].length + " entries.");
            }
            for (int column = 0; column < rows.length; column++) {
                builder.add(row, column, rows[row][column]);
            }
        }
        return builder.build();
    }

    /**
     * Starts a matrix of zeros with this many rows and columns.
     *
     * @throws BadInputException if the size is below 1
     */
    public static Builder builder(PrimeField field, int size) {
        return new Builder(field, size);
    }

    @Override
    public PrimeField field() {
        return field;
    }

    @Override
    public int size() {
        return rowStart.length - 1;
    }

    @Override
    public long weightCount() {
        return columns.length;
    }

    @Override
    public SparseMatrix expanded() {
        return this;
    }

    /**
     * The number of the row's first entry. The row ends where the next starts; {@code row} may be the size.
     *
     * @throws IndexOutOfBoundsException unless the row is from 0 to the size
     */
    public int rowStart(int row) {
        return rowStart[row];
    }

    /**
     * The column of the entry with this number.
     *
     * @throws IndexOutOfBoundsException unless the number is from 0 to below {@link #weightCount}
     */
    public int column(int entry) {
        return columns[entry];
    }

    /**
     * The value of the entry with this number, which is never 0.
     *
     * @throws IndexOutOfBoundsException unless the number is from 0 to below {@link #weightCount}
     */
    public long weight(int entry) {
        return weights[entry];
    }

    /**
     * The entry at a row and column, counted from 0.
     *
     * @throws IndexOutOfBoundsException if that place is outside the matrix
     */
    public long get(int row, int column) {
        Objects.checkIndex(row, size());
        Objects.checkIndex(column, size());
        int entry = Arrays.binarySearch(columns, rowStart[row], rowStart[row + 1], column);
        return entry < 0 ? 0 : weights[entry];
    }

    /**
     * Returns this matrix times a column of residues.
     *
     * @throws BadInputException if the column's length is not the matrix's size
     */
    public long[] times(long[] vector) {
        if (vector.length != size()) {
            throw new BadInputException("The vector has " + Words.count(vector.length, "value")
                    + ". Give one for each of the matrix's " + Words.count(size(), "column") + ".");
        }
        long[] product = new long[size()];
        for (int row = 0; row < product.length; row++) {
            for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
                product[row] = field.addProduct(product[row], weights[entry], vector[columns[entry]]);
            }
        }
        return product;
    }

    /** A new array of all the rows, zeros included. It takes memory quadratic in the size. */
    public long[][] toRows() {
        long[][] rows = new long[size()][size()];
        for (int row = 0; row < rows.length; row++) {
            for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
                rows[row][columns[entry]] = weights[entry];
            }
        }
        return rows;
    }

    @Override
    public SparseMatrix transposed() {
        int[] start = new int[rowStart.length];
        for (int column : columns) {
            start[column + 1]++;
        }
        for (int row = 0; row < size(); row++) {
            start[row + 1] += start[row];
        }
        int[] next = start.clone();
        int[] newColumns = new int[columns.length];
        long[] newWeights = new long[columns.length];
        for (int row = 0; row < size(); row++) {
            for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
                int place = next[columns[entry]]++;
                newColumns[place] = row;
                newWeights[place] = weights[entry];
            }
        }
        return new SparseMatrix(field, start, newColumns, newWeights);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SparseMatrix that
                && field.equals(that.field)
                && Arrays.equals(rowStart, that.rowStart)
                && Arrays.equals(columns, that.columns)
                && Arrays.equals(weights, that.weights);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(columns) + Arrays.hashCode(weights);
    }

    /** A small matrix in full, as in {@code [1 0; 1 0] mod 5}, and a large one by its size. */
    @Override
    public String toString() {
        if (size() > LARGEST_PRINTED) {
            return "[" + Words.count(size(), "row") + ", " + Words.count(weightCount(), "weight") + "] mod "
                    + field.prime();
        }
        return Arrays.stream(toRows())
                .map(row -> Arrays.stream(row).mapToObj(Long::toString).collect(Collectors.joining(" ")))
                .collect(Collectors.joining("; ", "[", "] mod " + field.prime()));
    }

    /** Collects entries in any order. Entries at one place add up. */
    public static final class Builder {
        private final PrimeField field;
        private final int size;
        private final IntList rows = new IntList();
        private final IntList columns = new IntList();
        private final LongList weights = new LongList();

        private Builder(PrimeField field, int size) {
            if (size < 1) {
                throw new BadInputException("A matrix needs at least one row.");
            }
            this.field = field;
            this.size = size;
        }

        /**
         * Adds {@code weight}, which is reduced mod p, to an entry.
         *
         * @throws BadInputException if that place is outside the matrix
         */
        public Builder add(int row, int column, long weight) {
            if (row < 0 || row >= size || column < 0 || column >= size) {
                throw new BadInputException("The entry [" + row + ", " + column
                        + "] is outside the matrix. Rows and columns go from 0 to " + (size - 1) + ".");
            }
            long residue = field.reduce(weight);
            if (residue != 0) {
                rows.add(row);
                columns.add(column);
                weights.add(residue);
            }
            return this;
        }

        /** The matrix so far. Entries that add up to 0 are not stored. */
        public SparseMatrix build() {
            int[] start = new int[size + 1];
            for (int i = 0; i < rows.size(); i++) {
                start[rows.get(i)]++;
            }
            for (int row = 0; row < size; row++) {
                start[row + 1] += start[row];
            }
            // Each key holds a column above the number of its entry, so that sorting a row orders both.
            long[] keys = new long[rows.size()];
            for (int i = keys.length - 1; i >= 0; i--) {
                keys[--start[rows.get(i)]] = (long) columns.get(i) << 32 | i;
            }
            int[] kept = new int[keys.length];
            int count = 0;
            for (int row = 0; row < size; row++) {
                int next = start[row];
                int end = start[row + 1];
                Arrays.sort(keys, next, end);
                start[row] = count;
                while (next < end) {
                    int column = (int) (keys[next] >> 32);
                    long sum = 0;
                    while (next < end && keys[next] >> 32 == column) {
                        sum = field.add(sum, weights.get((int) keys[next++]));
                    }
                    if (sum != 0) {
                        // Keys that were read are free, so their array becomes the weights.
                        kept[count] = column;
                        keys[count++] = sum;
                    }
                }
            }
            start[size] = count;
            return count == keys.length
                    ? new SparseMatrix(field, start, kept, keys)
                    : new SparseMatrix(field, start, Arrays.copyOf(kept, count), Arrays.copyOf(keys, count));
        }
    }
}
