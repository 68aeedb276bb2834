package dev.fieldmesh.base.internal;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/** Works out which values cross a link, from the weights of a round. */
public final class Symbols {
    /** Takes one weight. */
    public interface Visitor {
        void visit(int row, int column, long weight);
    }

    private Symbols() {}

    /** Each symbol once and in order: the receiving agent in the upper half of a long, and the register below. */
    public static long[] sorted(Consumer<Visitor> weights, IntUnaryOperator owner) {
        LongList pairs = new LongList();
        weights.accept((row, column, weight) -> {
            if (weight != 0 && owner.applyAsInt(row) != owner.applyAsInt(column)) {
                pairs.add((long) owner.applyAsInt(row) << 32 | column);
            }
        });
        return distinct(pairs.toArray());
    }

    /** The distinct values in order. The argument is overwritten. */
    public static long[] distinct(long[] values) {
        Arrays.sort(values);
        int count = 0;
        for (long value : values) {
            if (count == 0 || values[count - 1] != value) {
                values[count++] = value;
            }
        }
        return Arrays.copyOf(values, count);
    }
}
