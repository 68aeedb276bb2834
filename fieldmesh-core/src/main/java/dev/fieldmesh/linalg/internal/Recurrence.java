package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.linalg.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A matrix read as the recurrence x(t + 1) = (a sum of some x(t)) + w x(t - 1), which is the form of echo's plans.
 *
 * <p>A <i>delay</i> is a row that only copies another, and that only the other reads. It holds the other's previous
 * value, which a round has at hand anyway, so it needs neither work nor room. Every other row gets a <i>slot</i>. One
 * whose weights are not all 1, apart from that on its delay, is <i>heavy</i>, and is left at 0.
 *
 * <p>Slots follow a depth-first walk, so a row finds its sources nearby however the agents were numbered. Within each
 * block of slots, rows with equally many sources and the same w stand together as a <i>stretch</i>. The loop over a
 * stretch has no branch that depends on the network.
 */
final class Recurrence {
    private static final int BLOCK_BITS = 12;
    static final int BLOCK = 1 << BLOCK_BITS;

    private static final int SHAPE_BITS = 24;
    private static final int WEIGHTS_FOR_EACH_HEAVY_ONE = 32;

    /** The slots from {@code from} to before {@code to}, whose sources start at {@code firstSource}. */
    record Stretch(int from, int to, int terms, long weight, int firstSource) {}

    /** The slot of each row. A delay has the complement of the slot that it copies. */
    final int[] slotOf;

    final List<List<Stretch>> blocks = new ArrayList<>();
    final int[] sources;
    final int[] heavyRows;
    final int slots;

    private Recurrence(SparseMatrix matrix, int[] delayOf, BitSet delays, BitSet heavy) {
        int[] order = depthFirst(matrix, delays);
        slots = order.length;
        slotOf = new int[matrix.size()];
        long[] shapes = new long[slots];
        int sourceCount = 0;
        for (int slot = 0; slot < slots; slot++) {
            int row = order[slot];
            long weight = heavy.get(row) ? 0 : ownWeight(matrix, row, delayOf[row]);
            long terms = heavy.get(row) ? 0 : length(matrix, row) - (weight == 0 ? 0 : 1);
            shapes[slot] = ((terms << (SHAPE_BITS + 1)) + weight + (1 << SHAPE_BITS)) << BLOCK_BITS | (slot % BLOCK);
            sourceCount += (int) terms;
        }
        int[] rowAt = new int[slots];
        for (int first = 0; first < slots; first += BLOCK) {
            int end = Math.min(slots, first + BLOCK);
            Arrays.sort(shapes, first, end);
            for (int slot = first; slot < end; slot++) {
                int row = order[first + (int) (shapes[slot] % BLOCK)];
                rowAt[slot] = row;
                slotOf[row] = slot;
                if (delayOf[row] >= 0) {
                    slotOf[delayOf[row]] = ~slot;
                }
            }
        }
        sources = new int[sourceCount];
        for (int slot = 0, filled = 0; slot < slots; slot++) {
            int row = rowAt[slot];
            for (int entry = matrix.rowStart(row); !heavy.get(row) && entry < matrix.rowStart(row + 1); entry++) {
                if (!delays.get(matrix.column(entry))) {
                    sources[filled++] = slotOf[matrix.column(entry)];
                }
            }
        }
        heavyRows = heavy.stream().toArray();
        cutIntoStretches(shapes);
    }

    /** Null when too much of the matrix is heavy. */
    static @Nullable Recurrence of(SparseMatrix matrix) {
        int size = matrix.size();
        long allowance = matrix.weightCount() / WEIGHTS_FOR_EACH_HEAVY_ONE;
        long others = 0;
        for (int entry = 0; entry < matrix.weightCount(); entry++) {
            others += matrix.weight(entry) == 1 ? 0 : 1;
        }
        if (others > size / 2 + allowance) {
            return null;
        }
        int[] readers = new int[size];
        for (int entry = 0; entry < matrix.weightCount(); entry++) {
            readers[matrix.column(entry)]++;
        }
        int[] delayOf = new int[size];
        Arrays.fill(delayOf, -1);
        BitSet delays = new BitSet(size);
        // A leaf looks like its parent's delay too, but has no weight to save. Further registers come last.
        for (int row = size - 1; row >= 0; row--) {
            int entry = matrix.rowStart(row);
            if (length(matrix, row) == 1 && matrix.weight(entry) == 1 && readers[row] == 1 && delayOf[row] < 0) {
                int copied = matrix.column(entry);
                if (copied != row && delayOf[copied] < 0 && !delays.get(copied) && matrix.get(copied, row) != 0) {
                    delayOf[copied] = row;
                    delays.set(row);
                }
            }
        }
        BitSet heavy = new BitSet(size);
        for (int row = 0; row < size && allowance >= 0; row++) {
            if (!delays.get(row) && isHeavy(matrix, row, delayOf[row])) {
                heavy.set(row);
                allowance -= length(matrix, row);
            }
        }
        return allowance < 0 ? null : new Recurrence(matrix, delayOf, delays, heavy);
    }

    /** A light row's sum stays below 2^62, even with the multiple of p that keeps it from being negative. */
    private static boolean isHeavy(SparseMatrix matrix, int row, int delay) {
        long own = 0;
        for (int entry = matrix.rowStart(row); entry < matrix.rowStart(row + 1); entry++) {
            if (matrix.column(entry) == delay) {
                own = Math.min(matrix.weight(entry), matrix.field().prime() - matrix.weight(entry));
            } else if (matrix.weight(entry) != 1) {
                return true;
            }
        }
        long multiples = own + length(matrix, row);
        return multiples >= 1 << SHAPE_BITS
                || Math.multiplyHigh(4 * multiples, matrix.field().prime()) != 0;
    }

    /** The weight on the row's delay, as the integer nearest to 0. */
    private static long ownWeight(SparseMatrix matrix, int row, int delay) {
        long weight = delay < 0 ? 0 : matrix.get(row, delay);
        return weight > matrix.field().prime() / 2 ? weight - matrix.field().prime() : weight;
    }

    private static int length(SparseMatrix matrix, int row) {
        return matrix.rowStart(row + 1) - matrix.rowStart(row);
    }

    private static int[] depthFirst(SparseMatrix matrix, BitSet delays) {
        BitSet seen = (BitSet) delays.clone();
        int[] order = new int[matrix.size() - delays.cardinality()];
        int[] stack = new int[order.length];
        int count = 0;
        for (int start = seen.nextClearBit(0); start < matrix.size(); start = seen.nextClearBit(start)) {
            seen.set(start);
            stack[0] = start;
            for (int height = 1; height > 0; ) {
                int row = stack[--height];
                order[count++] = row;
                for (int entry = matrix.rowStart(row); entry < matrix.rowStart(row + 1); entry++) {
                    if (!seen.get(matrix.column(entry))) {
                        seen.set(matrix.column(entry));
                        stack[height++] = matrix.column(entry);
                    }
                }
            }
        }
        return order;
    }

    private void cutIntoStretches(long[] shapes) {
        int firstSource = 0;
        for (int from = 0, to = 1; from < slots; from = to++) {
            long shape = shapes[from] >> BLOCK_BITS;
            while (to < slots && to % BLOCK != 0 && shapes[to] >> BLOCK_BITS == shape) {
                to++;
            }
            if (from % BLOCK == 0) {
                blocks.add(new ArrayList<>());
            }
            int terms = (int) (shape >> (SHAPE_BITS + 1));
            long weight = shape % (2 << SHAPE_BITS) - (1 << SHAPE_BITS);
            blocks.get(from / BLOCK).add(new Stretch(from, to, terms, weight, firstSource));
            firstSource += terms * (to - from);
        }
    }
}
