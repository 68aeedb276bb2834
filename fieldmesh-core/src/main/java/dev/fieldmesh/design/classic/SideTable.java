package dev.fieldmesh.design.classic;

import dev.fieldmesh.base.internal.LongList;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongConsumer;

/**
 * The matrices of a {@link SideListing}, found by a hash of their two polynomials.
 *
 * <p>The table never changes once built, so its entries are sorted by bucket into flat arrays, and threads share it
 * freely. The low bits of a hash choose the bucket, which holds one or two entries on average. An entry keeps the upper
 * 32 bits as a fingerprint, and the matrix's number. The polynomials are not kept, so a match may be false.
 */
final class SideTable {
    /** At 32 bytes each while the table is built. Fixed, so that results do not depend on the machine's memory. */
    static final int MOST_ENTRIES = 1 << 24;

    /** Where each bucket starts among the entries. */
    private final int[] starts;

    private final int[] fingerprints;
    private final long[] numbers;

    /** Each piece holds pairs of a hash and a number. */
    private SideTable(long[][] pieces) {
        int count = Arrays.stream(pieces).mapToInt(pairs -> pairs.length / 2).sum();
        starts = new int[Integer.highestOneBit(count | 1) + 1];
        fingerprints = new int[count];
        numbers = new long[count];
        for (long[] pairs : pieces) {
            for (int i = 0; i < pairs.length; i += 2) {
                starts[bucket(pairs[i])]++;
            }
        }
        // A counting sort: each bucket's end is found here, and moves down to its start as it is filled.
        for (int bucket = 1; bucket < starts.length; bucket++) {
            starts[bucket] += starts[bucket - 1];
        }
        for (long[] pairs : pieces) {
            for (int i = 0; i < pairs.length; i += 2) {
                int entry = --starts[bucket(pairs[i])];
                fingerprints[entry] = fingerprint(pairs[i]);
                numbers[entry] = pairs[i + 1];
            }
        }
    }

    /** The table, unless the effort ends first. */
    static Optional<SideTable> of(SideListing side, Workers workers) {
        int size = side.space.size;
        long[][] pieces = new long[Math.toIntExact(side.pieces())][];
        long done = workers.run(
                "listing one half mod " + side.space.field.prime, 0, pieces.length, pieces.length, piece -> {
                    HessenbergPolynomials hessenberg = new HessenbergPolynomials(side.space.field, size);
                    LongList pairs = new LongList();
                    side.list(piece, (number, matrix) -> {
                        int[] whole = hessenberg.of(matrix);
                        pairs.add(hash(hessenberg.withoutFirstAgent(), whole, size));
                        pairs.add(number);
                        return false;
                    });
                    pieces[(int) piece] = pairs.toArray();
                    return false;
                });
        return done == pieces.length ? Optional.of(new SideTable(pieces)) : Optional.empty();
    }

    /** Leaves out the constants, which are always 1. Residues have at most 22 bits, so two fit side by side. */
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
            if (fingerprints[entry] == fingerprint(hash)) {
                action.accept(numbers[entry]);
            }
        }
    }

    private int bucket(long hash) {
        return (int) hash & (starts.length - 2);
    }

    private static int fingerprint(long hash) {
        return (int) (hash >>> 32);
    }
}
