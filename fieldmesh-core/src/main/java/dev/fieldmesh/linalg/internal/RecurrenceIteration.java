package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.base.internal.Parallel;
import dev.fieldmesh.linalg.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Recurrence} on two arrays for each column, the present values and the previous ones. A row reads no
 * previous value but its own, so its next value can overwrite that, and the arrays then change places.
 *
 * <p>Several columns of residues below 2^31 go in pairs, one in each half of a long. That halves the memory, which sets
 * the pace for many columns, and the commonest row, a + b - c, is computed for both halves at once.
 *
 * <p>Cost: one addition for each source, and at most three multiplications for each slot.
 */
final class RecurrenceIteration implements Iteration {
    private static final long LOWER_HALF = 0xFFFF_FFFFL;
    private static final long BOTH_HALVES = 0x1_0000_0001L;

    private final Recurrence recurrence;
    private final boolean paired;
    private final long prime;
    private final long reciprocal;
    private long[][] current;
    private long[][] previous;

    private RecurrenceIteration(Recurrence recurrence, long prime, int width) {
        this.recurrence = recurrence;
        this.prime = prime;
        reciprocal = Long.divideUnsigned(-1L, prime);
        paired = width > 1 && prime <= Integer.MAX_VALUE;
        current = new long[paired ? (width + 1) / 2 : width][recurrence.slots];
        previous = new long[current.length][recurrence.slots];
    }

    /** Null unless the matrix has this form. */
    static @Nullable Iteration of(SparseMatrix matrix, int width) {
        Recurrence recurrence = Recurrence.of(matrix);
        if (recurrence == null) {
            return null;
        }
        Iteration light = new RecurrenceIteration(recurrence, matrix.field().prime(), width);
        return recurrence.heavyRows.length == 0 ? light : new HeavyRows(matrix, recurrence.heavyRows, width, light);
    }

    @Override
    public void set(int row, int column, long value) {
        int slot = recurrence.slotOf[row];
        long[] words = (slot >= 0 ? current : previous)[paired ? column / 2 : column];
        words[slot >= 0 ? slot : ~slot] |= paired ? value << (column % 2 * 32) : value;
    }

    @Override
    public long get(int row, int column) {
        int slot = recurrence.slotOf[row];
        long word = (slot >= 0 ? current : previous)[paired ? column / 2 : column][slot >= 0 ? slot : ~slot];
        return paired ? (word >>> (column % 2 * 32)) & LOWER_HALF : word;
    }

    @Override
    public void advance() {
        Parallel.over(recurrence.blocks.size(), (long) recurrence.sources.length * current.length, this::blocks);
        long[][] old = current;
        current = previous;
        previous = old;
    }

    private void blocks(int from, int to) {
        for (int column = 0; column < current.length; column++) {
            long[] in = current[column];
            long[] out = previous[column];
            for (int block = from; block < to; block++) {
                for (Recurrence.Stretch stretch : recurrence.blocks.get(block)) {
                    if (stretch.terms() == 1 && stretch.weight() == 0) {
                        copy(stretch, in, out);
                    } else if (paired && stretch.terms() == 2 && stretch.weight() == -1) {
                        addTwoPairs(stretch, in, out);
                    } else if (paired) {
                        addAnyPairs(stretch, in, out);
                    } else if (stretch.terms() == 2) {
                        addTwo(stretch, in, out);
                    } else if (stretch.terms() == 3) {
                        addThree(stretch, in, out);
                    } else {
                        addAny(stretch, in, out);
                    }
                }
            }
        }
    }

    private void copy(Recurrence.Stretch stretch, long[] in, long[] out) {
        int[] sources = recurrence.sources;
        int offset = stretch.firstSource() - stretch.from();
        for (int slot = stretch.from(), end = stretch.to(); slot < end; slot++) {
            out[slot] = in[sources[offset + slot]];
        }
    }

    private void addTwo(Recurrence.Stretch stretch, long[] in, long[] out) {
        int[] sources = recurrence.sources;
        long weight = stretch.weight();
        long bias = bias(weight);
        int offset = stretch.firstSource() - 2 * stretch.from();
        for (int slot = stretch.from(), end = stretch.to(); slot < end; slot++) {
            int at = offset + 2 * slot;
            out[slot] = reduce(bias + weight * out[slot] + in[sources[at]] + in[sources[at + 1]]);
        }
    }

    private void addThree(Recurrence.Stretch stretch, long[] in, long[] out) {
        int[] sources = recurrence.sources;
        long weight = stretch.weight();
        long bias = bias(weight);
        for (int slot = stretch.from(), end = stretch.to(), at = stretch.firstSource(); slot < end; slot++, at += 3) {
            out[slot] = reduce(bias + weight * out[slot] + in[sources[at]] + in[sources[at + 1]] + in[sources[at + 2]]);
        }
    }

    private void addAny(Recurrence.Stretch stretch, long[] in, long[] out) {
        int[] sources = recurrence.sources;
        long bias = bias(stretch.weight());
        for (int slot = stretch.from(), at = stretch.firstSource(); slot < stretch.to(); slot++) {
            long sum = bias + stretch.weight() * out[slot];
            for (int end = at + stretch.terms(); at != end; at++) {
                sum += in[sources[at]];
            }
            out[slot] = reduce(sum);
        }
    }

    private void addTwoPairs(Recurrence.Stretch stretch, long[] in, long[] out) {
        int[] sources = recurrence.sources;
        long primes = prime * BOTH_HALVES;
        long lift = ((1L << 31) - prime) * BOTH_HALVES;
        int offset = stretch.firstSource() - 2 * stretch.from();
        for (int slot = stretch.from(), end = stretch.to(); slot < end; slot++) {
            int at = offset + 2 * slot;
            out[slot] = reducePair(reducePair(in[sources[at]] + in[sources[at + 1]], lift) + primes - out[slot], lift);
        }
    }

    private void addAnyPairs(Recurrence.Stretch stretch, long[] in, long[] out) {
        int[] sources = recurrence.sources;
        long bias = bias(stretch.weight());
        for (int slot = stretch.from(), at = stretch.firstSource(); slot < stretch.to(); slot++) {
            long lower = bias + stretch.weight() * (out[slot] & LOWER_HALF);
            long upper = bias + stretch.weight() * (out[slot] >>> 32);
            for (int end = at + stretch.terms(); at != end; at++) {
                lower += in[sources[at]] & LOWER_HALF;
                upper += in[sources[at]] >>> 32;
            }
            out[slot] = reduce(lower) | reduce(upper) << 32;
        }
    }

    /** For halves below 2p. Adding 2^31 - p sets the highest bit of exactly those that must lose p. */
    private long reducePair(long sums, long lift) {
        return sums - (((sums + lift) >>> 31) & BOTH_HALVES) * prime;
    }

    private long bias(long weight) {
        return Math.max(0, -weight) * prime;
    }

    /** Barrett's method, for a sum from 0 to below 2^62. Its quotient is short by at most 1. */
    private long reduce(long sum) {
        long rest = sum - Math.multiplyHigh(sum, reciprocal) * prime - prime;
        return rest + (rest >> 63 & prime);
    }
}
