package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.field.Polynomial;
import dev.fieldmesh.field.PrimeField;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * det(sI - A) in about n^3 multiplications, for any prime and with no chance of error.
 *
 * <p>Each new basis row is the last one times A, less its parts along the earlier rows. In that basis A is a
 * Hessenberg matrix, whose leading minors obey a recurrence with those same parts as coefficients. Coordinates are
 * swapped so that row k starts with k zeros, which halves the work.
 */
public final class CharacteristicPolynomial {
    private CharacteristicPolynomial() {}

    public static Polynomial of(PrimeField field, long[][] matrix, Effort effort) {
        int size = matrix.length;
        // Slots from 0 hold the matrix and from size on the basis, so that one sum can take rows of both.
        Rows rows = Rows.of(field, size);
        for (long[] row : matrix) {
            rows.store(row);
        }
        int[] rowAt = IntStream.range(0, size).toArray();
        Rows minors = Rows.of(field, size + 1);
        long[] minor = new long[size + 1];
        minor[0] = 1;
        long[] zeros = new long[size];
        long[] negatedInverse = new long[size];
        long[] factorOfRow = new long[size];
        long[] current = new long[size];
        int chainStart = 0;
        for (int k = 0; k < size; k++) {
            effort.checkpoint("finding the characteristic polynomial", k, size);
            int pivot = k;
            while (pivot < size && current[pivot] == 0) {
                pivot++;
            }
            if (pivot == size) {
                // The rows so far span an invariant subspace, and a new chain starts outside it.
                current[k] = 1;
                chainStart = k;
            } else if (pivot != k) {
                rows.swap(k, pivot);
                current[k] = current[pivot];
                current[pivot] = 0;
                int kept = rowAt[k];
                rowAt[k] = rowAt[pivot];
                rowAt[pivot] = kept;
            }
            rows.store(current);
            negatedInverse[k] = field.negate(field.inverse(current[k]));
            rows.load(zeros);
            // Taking the rows in their stored order lets neighbours be added in one pass.
            Arrays.fill(factorOfRow, 0);
            for (int i = k; i < size; i++) {
                factorOfRow[rowAt[i]] = current[i];
            }
            for (int row = 0; row < size; row++) {
                rows.add(row, factorOfRow[row], 0, size);
            }
            minors.store(minor);
            System.arraycopy(minor, 0, minor, 1, size);
            minor[0] = 0;
            minors.load(minor);
            for (int j = 0; j <= k; j++) {
                long part = field.multiply(rows.get(j), negatedInverse[j]);
                rows.add(size + j, part, j, size);
                if (j >= chainStart) {
                    minors.add(j, part, 0, j + 1);
                }
            }
            rows.read(current);
            minors.read(minor);
        }
        return Polynomial.of(field, minor);
    }
}
