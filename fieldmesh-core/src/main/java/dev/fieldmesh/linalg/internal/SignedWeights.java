package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.base.internal.IntList;
import dev.fieldmesh.linalg.SparseMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A matrix's weights as the integers nearest to 0, where a row's whole sum then stays below 2^62. A weight such as p -
 * 1 becomes -1, so sums need far fewer bits, and more of them fit in a long.
 *
 * @param bias a multiple of p that makes every row's sum non-negative
 * @param largestSum no row's sum exceeds this, with the bias
 * @param heavyRows the few rows whose sums would be too large, such as those of a core; their values here are 0
 */
record SignedWeights(int[] values, long bias, long largestSum, int[] heavyRows) {
    private static final int ROWS_FOR_EACH_HEAVY_ONE = 8;

    /** Null when too many rows are heavy. */
    static @Nullable SignedWeights of(SparseMatrix matrix) {
        long prime = matrix.field().prime();
        long limit = Math.min(Integer.MAX_VALUE, ((1L << 61) - 1) / prime);
        int[] values = new int[(int) matrix.weightCount()];
        IntList heavyRows = new IntList();
        long mostPositive = 0;
        long mostNegative = 0;
        for (int row = 0; row < matrix.size(); row++) {
            long positive = 0;
            long negative = 0;
            long magnitudes = 0;
            for (int entry = matrix.rowStart(row), end = matrix.rowStart(row + 1); entry < end; entry++) {
                long weight = matrix.weight(entry);
                // Takes p from a weight above p / 2. Here and below, a sign bit serves as a mask in place of a branch.
                weight -= prime & ((prime / 2 - weight) >> 63);
                values[entry] = (int) weight;
                positive += weight & ~(weight >> 63);
                negative -= weight & (weight >> 63);
                magnitudes |= Math.abs(weight);
            }
            if (magnitudes > Integer.MAX_VALUE || Math.max(positive, negative) > limit) {
                Arrays.fill(values, matrix.rowStart(row), matrix.rowStart(row + 1), 0);
                heavyRows.add(row);
                if (heavyRows.size() > matrix.size() / ROWS_FOR_EACH_HEAVY_ONE) {
                    return null;
                }
            } else {
                mostPositive = Math.max(mostPositive, positive);
                mostNegative = Math.max(mostNegative, negative);
            }
        }
        long bias = mostNegative * prime;
        return new SignedWeights(values, bias, bias + mostPositive * (prime - 1), heavyRows.toArray());
    }
}
