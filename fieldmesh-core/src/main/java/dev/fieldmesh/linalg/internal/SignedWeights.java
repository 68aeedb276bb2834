package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.linalg.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A matrix's weights as the integers nearest to 0, where a row's whole sum then fits a long.
 *
 * @param bias a multiple of p that makes every row's sum non-negative
 * @param largestSum no row's sum exceeds this, with the bias
 */
record SignedWeights(int[] values, long bias, long largestSum) {
    /** Null when the weights or sums are too large. */
    static @Nullable SignedWeights of(SparseMatrix matrix) {
        long prime = matrix.field().prime();
        int[] values = new int[(int) matrix.weightCount()];
        long mostPositive = 0;
        long mostNegative = 0;
        for (int row = 0; row < matrix.size(); row++) {
            long positive = 0;
            long negative = 0;
            for (int entry = matrix.rowStart(row), end = matrix.rowStart(row + 1); entry < end; entry++) {
                long weight = matrix.weight(entry);
                weight -= prime & (prime / 2 - weight) >> 63;
                if (weight != (int) weight) {
                    return null;
                }
                values[entry] = (int) weight;
                positive += weight & ~(weight >> 63);
                negative -= weight & weight >> 63;
            }
            mostPositive = Math.max(mostPositive, positive);
            mostNegative = Math.max(mostNegative, negative);
        }
        if (mostPositive + mostNegative > Long.MAX_VALUE / prime) {
            return null;
        }
        return new SignedWeights(values, mostNegative * prime, mostNegative * prime + mostPositive * (prime - 1));
    }
}
