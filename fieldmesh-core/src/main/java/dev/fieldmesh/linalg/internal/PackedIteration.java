package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.base.internal.Parallel;
import dev.fieldmesh.linalg.SparseMatrix;

/**
 * Sums each row before reducing it once, with as many columns side by side in a long as their sums leave room for.
 *
 * <p>Derivation: with lanes of L bits, a long that holds the residues x_0, x_1, ... is the integer x_0 + x_1 2^L + ...,
 * so multiplying it by a weight multiplies every lane, and adding two longs adds every lane. A negative weight makes a
 * lane borrow from the next, and a long may overflow on the way. Neither matters, since arithmetic mod 2^64 is linear:
 * only the final sums must fit their lanes. They do, because each starts from the bias of {@link SignedWeights}, a
 * multiple of p that outweighs all negative terms, and {@link Lanes} is sized for the largest sum with that bias.
 *
 * <p>Layout: the state is row after row, each of {@code words} longs. With c lanes in a long, column j is in lane j % c
 * of long j / c, and lane 0 has the lowest bits. So one weight reads neighbouring longs. A round writes a second array,
 * and the two then change places.
 *
 * <p>Cost: for n rows, m weights and w longs in a row, a round takes mw multiplications and nw reductions, and the
 * state takes 2nw longs.
 */
final class PackedIteration implements Iteration {
    private static final int ENTRIES_IN_A_BLOCK = 2048;

    private final SparseMatrix matrix;
    private final int[] weights;
    private final Lanes lanes;
    private final int words;
    private final int[] wordOfColumn;
    private final long bias;
    private long[] current;
    private long[] next;

    PackedIteration(SparseMatrix matrix, SignedWeights signed, Lanes lanes, int width) {
        this.matrix = matrix;
        this.lanes = lanes;
        weights = signed.values();
        words = (width + lanes.count - 1) / lanes.count;
        wordOfColumn = new int[width];
        for (int column = 0; column < width; column++) {
            wordOfColumn[column] = column / lanes.count;
        }
        bias = lanes.repeated(signed.bias());
        current = new long[matrix.size() * words];
        next = new long[current.length];
    }

    @Override
    public void set(int row, int column, long value) {
        current[row * words + wordOfColumn[column]] |= value << shift(column);
    }

    @Override
    public long get(int row, int column) {
        return (current[row * words + wordOfColumn[column]] >>> shift(column)) & lanes.mask;
    }

    @Override
    public void advance() {
        Parallel.over(matrix.size(), (long) weights.length * words, words == 1 ? this::oneWord : this::severalWords);
        long[] old = current;
        current = next;
        next = old;
    }

    /** A row's sum is the difference of two running totals. Unlike a loop for each row, these never mispredict. */
    private void oneWord(int from, int to) {
        int last = matrix.rowStart(to);
        long[] totals = new long[Math.min(ENTRIES_IN_A_BLOCK, last - matrix.rowStart(from)) + 1];
        long before = 0;
        int row = from;
        for (int first = matrix.rowStart(from); row < to; first += ENTRIES_IN_A_BLOCK) {
            int count = Math.min(ENTRIES_IN_A_BLOCK, last - first);
            accumulate(totals, first, count);
            int end = rowsEndingBy(first + count, row, to);
            before = finish(row, end, totals, first, before);
            row = end;
            totals[0] = totals[count];
        }
    }

    /** Continues the running total in totals[0] over a block of entries, and notes it after each. */
    private void accumulate(long[] totals, int first, int count) {
        long[] in = current;
        long total = totals[0];
        for (int i = 0; i < count; i++) {
            total += weights[first + i] * in[matrix.column(first + i)];
            totals[i + 1] = total;
        }
    }

    /** Writes these rows, and returns the running total at their end. */
    private long finish(int from, int to, long[] totals, int first, long totalBefore) {
        long[] out = next;
        long before = totalBefore;
        for (int row = from; row < to; row++) {
            long total = totals[matrix.rowStart(row + 1) - first];
            out[row] = lanes.reduce(bias + total - before);
            before = total;
        }
        return before;
    }

    /** The first row from {@code from} on that ends after this entry, or {@code to}. */
    private int rowsEndingBy(int entry, int from, int to) {
        int row = from;
        for (int step = 256; step > 0; step /= 4) {
            while (row + step <= to && matrix.rowStart(row + step) <= entry) {
                row += step;
            }
        }
        return row;
    }

    /** Sums two or four longs of a row at once, so that each weight and index is read once for all of them. */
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
        next[row * words + word] = lanes.reduce(first);
        next[row * words + word + 1] = lanes.reduce(second);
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
        next[at] = lanes.reduce(first);
        next[at + 1] = lanes.reduce(second);
        next[at + 2] = lanes.reduce(third);
        next[at + 3] = lanes.reduce(fourth);
    }

    private int shift(int column) {
        return (column - wordOfColumn[column] * lanes.count) * lanes.bits;
    }
}
