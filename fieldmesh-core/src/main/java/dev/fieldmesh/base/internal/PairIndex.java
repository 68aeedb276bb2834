package dev.fieldmesh.base.internal;

/** Numbers distinct pairs of numbers from 0 up, in the order in which they first appear. */
public final class PairIndex {
    private final IntList firsts = new IntList();
    private final IntList seconds = new IntList();

    /** Open addressing. A slot holds a pair's number plus 1. */
    private int[] slots = new int[16];

    /** Returns the number of the pair, which is added if it is new. */
    public int intern(int first, int second) {
        int slot = slotOf(first, second);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        firsts.add(first);
        seconds.add(second);
        slots[slot] = size();
        if (size() * 3L > slots.length * 2L) {
            slots = new int[2 * slots.length];
            for (int pair = 0; pair < size(); pair++) {
                slots[slotOf(firsts.get(pair), seconds.get(pair))] = pair + 1;
            }
        }
        return size() - 1;
    }

    public int first(int pair) {
        return firsts.get(pair);
    }

    public int second(int pair) {
        return seconds.get(pair);
    }

    public int size() {
        return firsts.size();
    }

    private int slotOf(int first, int second) {
        long mixed = ((long) first << 32 | second) * 0x9E3779B97F4A7C15L;
        int slot = (int) (((mixed ^ mixed >>> 32) * 0x9E3779B97F4A7C15L) >>> 33) & (slots.length - 1);
        while (slots[slot] != 0 && (firsts.get(slots[slot] - 1) != first || seconds.get(slots[slot] - 1) != second)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}
