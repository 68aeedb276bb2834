package dev.fieldmesh.io.text;

import org.jspecify.annotations.Nullable;

/**
 * Remembers where the cells of recent lines lay. Lines that differ only in their digits have one form, and a log has few
 * forms. Finding a line's form takes eight bytes at a time, which is much faster than splitting it.
 */
final class LineForms {
    private static final long ONES = 0x0101010101010101L;
    private static final int MOST_WORDS = 32;
    private static final int WIDEST = 64;
    private static final int SLOT_BITS = 10;

    /** The places of cells count from the start of the line. */
    static final class Form {
        final int[] starts;
        final int[] ends;
        final int[] shapes;
        final boolean[] quoted;
        int cells;

        /** With the line feed. It is 0 until a plain line has been split into this form. */
        int length;

        private final long[] words = new long[MOST_WORDS];

        /** For each word: the bits that are the same in every line of this form, and 6 at each digit. */
        private final long[] fixed = new long[MOST_WORDS];

        private final long[] sixes = new long[MOST_WORDS];
        private int count;

        private Form(int width) {
            starts = new int[width];
            ends = new int[width];
            shapes = new int[width];
            quoted = new boolean[width];
        }

        /** A digit differs from '0' only in its low four bits, and adding 6 to those makes no carry. */
        private boolean fits(byte[] bytes, int start) {
            long wrong = 0;
            for (int i = 0; i < count; i++) {
                long difference = Bytes.word(bytes, start + Long.BYTES * i) ^ words[i] ^ ('0' * ONES);
                wrong |= (difference | (difference + sixes[i])) & fixed[i];
            }
            return wrong == 0;
        }
    }

    private final int width;
    private final @Nullable Form[] known = new Form[1 << SLOT_BITS];
    private final long[] words = new long[MOST_WORDS];

    /** For lines that are not remembered. */
    final Form spare;

    private Form last;

    LineForms(int width) {
        this.width = width;
        spare = new Form(width);
        last = spare;
    }

    /** The form of the line that starts here. If it has no length, the caller is to fill it in. */
    Form of(byte[] bytes, int start) {
        if (last.length == 0
                || last == spare
                || start + Long.BYTES * last.count > bytes.length
                || !last.fits(bytes, start)) {
            last = search(bytes, start);
        }
        return last;
    }

    private Form search(byte[] bytes, int start) {
        long hash = 0;
        int most = width > WIDEST ? 0 : Math.min(MOST_WORDS, (bytes.length - start) / Long.BYTES);
        for (int count = 0; count < most; ) {
            long word = Bytes.word(bytes, start + Long.BYTES * count);
            long feeds = word ^ ('\n' * ONES);
            // The lowest bit that this leaves is the top one of the first line feed.
            feeds = (feeds - ONES) & ~feeds & (ONES << 7);
            long form = withoutDigits(word) & (feeds ^ (feeds - 1));
            words[count++] = form;
            hash = (hash + form) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> Integer.SIZE;
            if (feeds != 0) {
                return find((int) (hash >>> (Long.SIZE - SLOT_BITS)), count, feeds ^ (feeds - 1));
            }
        }
        spare.length = 0;
        return spare;
    }

    /** Digits become 0, and all other bytes stay distinct. */
    private static long withoutDigits(long word) {
        long shifted = word ^ ('0' * ONES);
        return shifted & (aboveNine(shifted) * 0xFF);
    }

    /** A 1 in each byte that is 10 or more. Adding 0x76 carries just those to 0x80. */
    private static long aboveNine(long bytes) {
        return ((((bytes & (0x7F * ONES)) + 0x76 * ONES) | bytes) >>> 7) & ONES;
    }

    /** {@code inLine} has the bits of the last word that belong to the line. */
    private Form find(int slot, int count, long inLine) {
        Form form = known[slot];
        if (form == null) {
            form = new Form(width);
            known[slot] = form;
        }
        long difference = 0;
        for (int i = 0; i < count; i++) {
            difference |= form.words[i] ^ words[i];
        }
        if (difference != 0) {
            System.arraycopy(words, 0, form.words, 0, count);
            form.length = 0;
            form.count = count;
            for (int i = 0; i < count; i++) {
                long digits = aboveNine(words[i]) ^ ONES;
                form.fixed[i] = ~(digits * 0x0F) & (i < count - 1 ? -1 : inLine);
                form.sixes[i] = digits * 6;
            }
        }
        return form;
    }
}
