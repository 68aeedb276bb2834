package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.field.PrimeField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Rows for primes of 16 bits, stored two in an int. Rows 2i and 2i + 1 are twins. A term for the first waits for that
 * of the second, so that one pass adds both: af + bg, for their entries a and b and their factors f and g.
 *
 * <p>For a tiny prime, up to 23, an int holds a + b 2^16. Its product with g + f 2^16 is ag + (af + bg) 2^16 mod 2^32,
 * so the sum builds up in the upper half of an int. It is reduced before either half can overflow.
 *
 * <p>For the other primes, entries and factors are the integers nearest to 0, so that af + bg just fits an int. An int
 * holds (a + 2^15) + b 2^16, where the offset keeps a negative a from borrowing. Each term is added to {@code low},
 * which may overflow, and its upper half to {@code high}, which does not. Within 2^15 passes the true total exceeds
 * high * 2^16 by less than 2^32, and low gives it mod 2^32, so together they fix it.
 *
 * <p>Cost: for each position, a pass takes one multiplication of ints for a tiny prime and two for the others. A stored
 * residue takes two bytes.
 */
final class NarrowRows extends Rows {
    static final int MOST_BITS = 16;
    private static final int LARGEST_TINY_PRIME = 23;
    private static final int LOWER_HALF = 0xFFFF;
    private static final int MIDDLE = 0x8000;

    private final List<int[]> twins = new ArrayList<>();
    private final int prime;
    private final boolean tiny;
    private final long tinyReciprocal;
    /** How many passes the sum can take before it must be reduced. */
    private final int capacity;

    private final int[] low;
    private final int[] high;
    private int stored;
    private int passes;
    /** The row whose term waits, or -1. It is the first of its twins. */
    private int waiting = -1;

    private int waitingFactor;
    private int waitingFrom;
    private int waitingTo;

    NarrowRows(PrimeField field, int length) {
        super(field, length);
        prime = (int) field.prime();
        tiny = prime <= LARGEST_TINY_PRIME;
        tinyReciprocal = (1L << 32) / prime + 1;
        capacity = tiny ? (LOWER_HALF - prime) / (2 * (prime - 1) * (prime - 1)) : MIDDLE;
        low = new int[length];
        high = new int[length];
    }

    @Override
    void store(long[] row) {
        if (stored++ % 2 == 0) {
            int[] both = new int[length];
            for (int i = 0; i < length; i++) {
                both[i] = integer(row[i]) + (tiny ? 0 : MIDDLE);
            }
            twins.add(both);
        } else {
            int[] both = twins.get(twins.size() - 1);
            for (int i = 0; i < length; i++) {
                both[i] |= integer(row[i]) << 16;
            }
        }
    }

    @Override
    void load(long[] values) {
        for (int i = 0; i < length; i++) {
            low[i] = (int) values[i] << (tiny ? 16 : 0);
        }
        Arrays.fill(high, 0);
        passes = 0;
        waiting = -1;
    }

    @Override
    void add(int row, long factor, int from, int to) {
        if (factor == 0) {
            return;
        }
        if (passes >= capacity - 1) {
            load(sum());
        }
        if (waiting >= 0 && row == waiting + 1) {
            pass(row, waitingFactor, integer(factor), Math.min(from, waitingFrom), Math.max(to, waitingTo));
            return;
        }
        settle();
        if (row % 2 == 1) {
            pass(row, 0, integer(factor), from, to);
        } else {
            waiting = row;
            waitingFactor = integer(factor);
            waitingFrom = from;
            waitingTo = to;
        }
    }

    @Override
    long get(int position) {
        int entry = waiting < 0 ? 0 : twins.get(waiting / 2)[position] & LOWER_HALF;
        if (tiny) {
            int total = (low[position] >>> 16) + waitingFactor * entry;
            return total - ((total * tinyReciprocal) >>> 32) * prime;
        }
        long upper = (long) high[position] << 16;
        long total = upper
                + Integer.toUnsignedLong(low[position] - (int) upper)
                + (waiting < 0 ? 0 : (long) waitingFactor * (entry - MIDDLE));
        // This multiple of p outweighs any negative total, whose residue would take a division.
        return field.reduce(total + ((long) prime << 44));
    }

    @Override
    void read(long[] values) {
        settle();
        super.read(values);
    }

    @Override
    void swap(int a, int b) {
        settle();
        for (int[] both : twins) {
            int kept = both[a];
            both[a] = both[b];
            both[b] = kept;
        }
    }

    private int integer(long residue) {
        return tiny ? (int) residue : (int) residue - (prime & ((prime / 2 - (int) residue) >> 31));
    }

    /** Adds the waiting term without its twin. */
    private void settle() {
        if (waiting >= 0) {
            pass(waiting, waitingFactor, 0, waitingFrom, waitingTo);
        }
    }

    private void pass(int row, int first, int second, int from, int to) {
        waiting = -1;
        passes++;
        if (tiny) {
            addTiny(low, twins.get(row / 2), (first << 16) + second, from, to);
        } else {
            addBoth(low, high, twins.get(row / 2), first, second - (first << 16), -MIDDLE * first, from, to);
        }
    }

    private static void addTiny(int[] sum, int[] both, int factors, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += factors * both[i];
        }
    }

    /** The first factor multiplies the whole int, so the second and the offset make up for all but the first entry. */
    private static void addBoth(
            int[] low, int[] high, int[] both, int first, int second, int offset, int from, int to) {
        for (int i = from; i < to; i++) {
            int entries = both[i];
            int term = entries * first + (entries >> 16) * second + offset;
            low[i] += term;
            high[i] += term >> 16;
        }
    }
}
