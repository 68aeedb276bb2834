package dev.fieldmesh.io.text;

import org.jspecify.annotations.Nullable;

/** The texts of short cells that came lately, found by their bytes, so that a repeated name costs no new string. */
final class RecentCells {
    private static final int WORDS = 4;
    private static final int SLOTS = 1 << 14;

    /** Each key is a cell's bytes, filled up with zeros. No plain cell holds a zero itself. */
    private final long[] keys = new long[WORDS * SLOTS];

    private final @Nullable String[] texts = new String[SLOTS];
    private long first;
    private long second;
    private long third;
    private long fourth;

    /** Where the cell that was last asked for belongs, or -1 if it cannot be kept. */
    private int slot;

    /** Returns null if the cell is not known. */
    @Nullable
    String get(byte[] bytes, int start, int length) {
        slot = -1;
        if (length > WORDS * Long.BYTES || start + WORDS * Long.BYTES > bytes.length) {
            return null;
        }
        // Loops as short as these would cost more than their bodies.
        first = word(bytes, start, length);
        second = word(bytes, start + 8, length - 8);
        third = word(bytes, start + 16, length - 16);
        fourth = word(bytes, start + 24, length - 24);
        long hash = first + 31 * (second + 31 * (third + 31 * fourth));
        slot = (int) (((hash ^ (hash >>> 29)) * 0x9E3779B97F4A7C15L) >>> 40) & (SLOTS - 2);
        // Two slots for each hash keep most pairs of names from driving each other out.
        return holdsKey(slot) ? texts[slot] : holdsKey(slot + 1) ? texts[slot + 1] : null;
    }

    /** Keeps the text of the cell that was last asked for. */
    void put(String text) {
        if (slot >= 0) {
            System.arraycopy(keys, WORDS * slot, keys, WORDS * (slot + 1), WORDS);
            texts[slot + 1] = texts[slot];
            System.arraycopy(new long[] {first, second, third, fourth}, 0, keys, WORDS * slot, WORDS);
            texts[slot] = text;
        }
    }

    private boolean holdsKey(int place) {
        int at = WORDS * place;
        return ((keys[at] ^ first) | (keys[at + 1] ^ second) | (keys[at + 2] ^ third) | (keys[at + 3] ^ fourth)) == 0;
    }

    private static long word(byte[] bytes, int start, int length) {
        return length <= 0 ? 0 : Bytes.word(bytes, start) & (-1L >>> (Byte.SIZE * Math.max(0, Long.BYTES - length)));
    }
}
