package dev.fieldmesh.design.classic;

import dev.fieldmesh.base.internal.LongList;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongConsumer;

/** The matrices of a {@link Half}, found by a hash of their two polynomials. */
final class HalfTable {
    /** At 32 bytes each while the table is built. Fixed, so that results do not depend on the machine's memory. */
    static final int MOST_ENTRIES = 1 << 24;

    /** Where each bucket starts among the entries. */
    private final int[] starts;

    private final int[] marks;
    private final long[] numbers;

    /** Each piece holds pairs of a hash and a number. */
    private HalfTable(long[][] pieces) {
        int count = Arrays.stream(pieces).mapToInt(pairs -> pairs.length / 2).sum();
        starts = new int[Integer.highestOneBit(count | 1) + 1];
        marks = new int[count];
        numbers = new long[count];
        for (long[] pairs : pieces) {
            for (int i = 0; i < pairs.length; i += 2) {
                starts[bucket(pairs[i])]++;
            }
        }
        for (int bucket = 1; bucket < starts.length; bucket++) {
            starts[bucket] += starts[bucket - 1];
        }
        for (long[] pairs : pieces) {
            for (int i = 0; i < pairs.length; i += 2) {
                int entry = --starts[bucket(pairs[i])];
                marks[entry] = mark(pairs[i]);
                numbers[entry] = pairs[i + 1];
            }
        }
    }

    /** The table, unless the effort ends first. */
    static Optional<HalfTable> of(Half half, Workers crew) {
        int size = half.space.size;
        long[][] pieces = new long[Math.toIntExact(half.pieces())][];
        long done =
                crew.run("listing one half mod " + half.space.field.prime, 0, pieces.length, pieces.length, piece -> {
                    Characteristic characteristic = new Characteristic(half.space.field, size);
                    LongList pairs = new LongList();
                    half.list(piece, (number, matrix) -> {
                        int[] whole = characteristic.of(matrix);
                        pairs.add(hash(characteristic.withoutFirstAgent(), whole, size));
                        pairs.add(number);
                        return false;
                    });
                    pieces[(int) piece] = pairs.toArray();
                    return false;
                });
        return done == pieces.length ? Optional.of(new HalfTable(pieces)) : Optional.empty();
    }

    static long hash(int[] minor, int[] whole, int length) {
        long hash = 0;
        for (int power = 1; power < length; power++) {
            hash = (hash + ((long) minor[power] << 24 | whole[power]) + 1) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        hash *= 0xBF58476D1CE4E5B9L;
        return hash ^ hash >>> 32;
    }

    /** Hands over the number of every matrix with this hash, and rarely that of another. */
    void forEach(long hash, LongConsumer action) {
        int bucket = bucket(hash);
        for (int entry = starts[bucket]; entry < starts[bucket + 1]; entry++) {
            if (marks[entry] == mark(hash)) {
                action.accept(numbers[entry]);
            }
        }
    }

    private int bucket(long hash) {
        return (int) hash & (starts.length - 2);
    }

    private static int mark(long hash) {
        return (int) (hash >>> 32);
    }
}
