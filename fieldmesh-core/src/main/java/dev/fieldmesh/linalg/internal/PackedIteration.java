package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.base.internal.Parallel;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.linalg.SparseMatrix;

/**
 * Sums each row before reducing it once, with as many columns side by side in a long as their sums leave room for.
 *
 * <p>One multiplication then serves every lane of the long. To reduce, the even and the odd lanes are taken apart,
 * which gives each the double width that multiplying by a reciprocal of p needs.
 */
final class PackedIteration implements Iteration {
    private final SparseMatrix matrix;
    private final PrimeField field;
    private final int[] weights;
    private final int lanes;
    private final int laneBits;
    private final int words;
    private final int[] wordOfColumn;
    private final long laneMask;
    private final long bias;
    private final long evenLanes;
    private final long quotientMask;
    private final long reciprocal;
    private final int reciprocalShift;
    private long[] current;
    private long[] next;

    PackedIteration(SparseMatrix matrix, SignedWeights signed, int width) {
        this.matrix = matrix;
        field = matrix.field();
        weights = signed.values();
        int sumBits = Math.max(field.bits(), 64 - Long.numberOfLeadingZeros(signed.largestSum()));
        laneBits = sumBits + 1;
        lanes = width == 1 || laneBits > 32 ? 1 : 2 * (32 / laneBits);
        words = (width + lanes - 1) / lanes;
        wordOfColumn = new int[width];
        for (int column = 0; column < width; column++) {
            wordOfColumn[column] = column / lanes;
        }
        laneMask = lanes == 1 ? -1 : (1L << laneBits) - 1;
        bias = repeated(signed.bias(), 1);
        evenLanes = repeated(laneMask, 2);
        // With this reciprocal the quotient is exact for every sum (Granlund and Montgomery).
        reciprocalShift = sumBits + field.bits();
        reciprocal = lanes == 1 ? 0 : (1L << reciprocalShift) / field.prime() + 1;
        quotientMask = lanes == 1 ? 0 : repeated((1L << (2 * laneBits - reciprocalShift)) - 1, 2);
        current = new long[matrix.size() * words];
        next = new long[current.length];
    }

    @Override
    public void set(int row, int column, long value) {
        current[row * words + wordOfColumn[column]] |= value << shift(column);
    }

    @Override
    public long get(int row, int column) {
        return current[row * words + wordOfColumn[column]] >>> shift(column) & laneMask;
    }

    @Override
    public void advance() {
        Parallel.over(matrix.size(), (long) weights.length * words, words == 1 ? this::oneWord : this::severalWords);
        long[] old = current;
        current = next;
        next = old;
    }

    private void oneWord(int from, int to) {
        long[] in = current;
        long[] out = next;
        int entry = matrix.rowStart(from);
        for (int row = from; row < to; row++) {
            long sum = bias;
            // A != test keeps the compiler from unrolling a loop that has only a few steps.
            for (int end = matrix.rowStart(row + 1); entry != end; entry++) {
                sum += weights[entry] * in[matrix.column(entry)];
            }
            out[row] = reduce(sum);
        }
    }

    private void severalWords(int from, int to) {
        for (int row = from; row < to; row++) {
            int start = matrix.rowStart(row);
            int end = matrix.rowStart(row + 1);
            if (words < 4) {
                for (int word = 0; word < words; word += 2) {
                    twoWords(row, start, end, Math.min(word, words - 2));
                }
            } else {
                // The last group may overlap the one before, which only repeats its work.
                for (int word = 0; word < words; word += 4) {
                    fourWords(row, start, end, Math.min(word, words - 4));
                }
            }
        }
    }

    private void twoWords(int row, int start, int end, int word) {
        long first = bias;
        long second = bias;
        for (int entry = start; entry != end; entry++) {
            int at = matrix.column(entry) * words + word;
            first += weights[entry] * current[at];
            second += weights[entry] * current[at + 1];
        }
        next[row * words + word] = reduce(first);
        next[row * words + word + 1] = reduce(second);
    }

    private void fourWords(int row, int start, int end, int word) {
        long[] in = current;
        long first = bias;
        long second = bias;
        long third = bias;
        long fourth = bias;
        for (int entry = start; entry != end; entry++) {
            long weight = weights[entry];
            int at = matrix.column(entry) * words + word;
            first += weight * in[at];
            second += weight * in[at + 1];
            third += weight * in[at + 2];
            fourth += weight * in[at + 3];
        }
        int at = row * words + word;
        next[at] = reduce(first);
        next[at + 1] = reduce(second);
        next[at + 2] = reduce(third);
        next[at + 3] = reduce(fourth);
    }

    private long reduce(long sums) {
        if (lanes == 1) {
            return field.reduce(sums);
        }
        long even = (((sums & evenLanes) * reciprocal) >>> reciprocalShift) & quotientMask;
        long odd = ((((sums >>> laneBits) & evenLanes) * reciprocal) >>> reciprocalShift) & quotientMask;
        return sums - (even | odd << laneBits) * field.prime();
    }

    private int shift(int column) {
        return (column - wordOfColumn[column] * lanes) * laneBits;
    }

    private long repeated(long value, int step) {
        long word = 0;
        for (int lane = 0; lane < lanes; lane += step) {
            word |= value << (lane * laneBits);
        }
        return word;
    }
}
