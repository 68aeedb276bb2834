package dev.fieldmesh.aggregate;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Solves XᵀX β = Xᵀy in whole numbers, by Bareiss's form of Gauss-Jordan elimination on [XᵀX | Xᵀy | I].
 *
 * <p>After k steps every entry is a minor of that matrix, so each division by the pivot before is exact, and numbers grow
 * no longer than determinants. The pivot of step k is the determinant of the first k + 1 rows and columns of XᵀX, which is
 * the squared volume that those columns of X span. It is therefore 0 just when column k depends on those before it, and
 * rows need never be exchanged.
 */
final class NormalEquations {
    private final int size;
    private final BigInteger[][] rows;
    private BigInteger determinant = BigInteger.ONE;
    private int rank;

    /** {@code products} holds the sums of the products of any two columns of [X | y]. */
    NormalEquations(BigInteger[][] products) {
        size = products.length - 1;
        rows = new BigInteger[size][];
        for (int row = 0; row < size; row++) {
            rows[row] = Arrays.copyOf(products[row], 2 * size + 1);
            Arrays.fill(rows[row], size + 1, 2 * size + 1, BigInteger.ZERO);
            rows[row][size + 1 + row] = BigInteger.ONE;
        }
        while (rank < size && rows[rank][rank].signum() != 0) {
            eliminate(rank++);
        }
    }

    /** The first column that depends on earlier ones, after those that it is made of; empty if there is none. */
    List<Integer> dependent() {
        return rank == size
                ? List.of()
                : IntStream.rangeClosed(0, rank)
                        .filter(row -> row == rank || rows[row][rank].signum() != 0)
                        .boxed()
                        .toList();
    }

    BigInteger determinant() {
        return determinant;
    }

    /** An entry of β, times the determinant. */
    BigInteger solution(int index) {
        return rows[index][size];
    }

    /** An entry on the diagonal of the inverse of XᵀX, times the determinant. */
    BigInteger inverseDiagonal(int index) {
        return rows[index][size + 1 + index];
    }

    /** The columns up to the pivot's are never read again, and are left as they are. */
    private void eliminate(int step) {
        BigInteger[] pivotRow = rows[step];
        for (int other = 0; other < size; other++) {
            BigInteger[] row = rows[other];
            for (int column = step + 1; other != step && column < row.length; column++) {
                row[column] = pivotRow[step]
                        .multiply(row[column])
                        .subtract(row[step].multiply(pivotRow[column]))
                        .divide(determinant);
            }
        }
        determinant = pivotRow[step];
    }
}
