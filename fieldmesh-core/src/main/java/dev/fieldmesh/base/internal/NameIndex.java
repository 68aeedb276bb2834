package dev.fieldmesh.base.internal;

import java.util.SplittableRandom;

/** Numbers distinct names in the order in which they first appear. */
public final class NameIndex {
    /** Differs between runs, so that no file can be written to make all of its names collide. */
    private static final long MULTIPLIER = new SplittableRandom().nextLong() | 1;

    private final TextList names = new TextList();
    /** Open addressing. A slot holds a hash in its upper half and the name's number plus 1 in its lower. */
    private long[] slots = new long[16];

    /** Returns the number of {@code name}, which is added if it is new. */
    public int intern(String name) {
        int hash = hash(name);
        int slot = slotOf(name, hash);
        if (slots[slot] != 0) {
            return (int) slots[slot] - 1;
        }
        names.add(name);
        slots[slot] = (long) hash << 32 | names.size();
        if (names.size() * 3L > slots.length * 2L) {
            grow();
        }
        return names.size() - 1;
    }

    /** Returns the number of {@code name}, or -1. */
    public int find(String name) {
        return (int) slots[slotOf(name, hash(name))] - 1;
    }

    public String get(int index) {
        return names.get(index);
    }

    public int size() {
        return names.size();
    }

    private int slotOf(String name, int hash) {
        int mask = slots.length - 1;
        int slot = hash & mask;
        while (slots[slot] != 0 && !((int) (slots[slot] >> 32) == hash && names.holds((int) slots[slot] - 1, name))) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        long[] larger = new long[slots.length * 2];
        int mask = larger.length - 1;
        for (long entry : slots) {
            if (entry != 0) {
                int slot = (int) (entry >> 32) & mask;
                while (larger[slot] != 0) {
                    slot = (slot + 1) & mask;
                }
                larger[slot] = entry;
            }
        }
        slots = larger;
    }

    private static int hash(String name) {
        long hash = name.length();
        for (int i = 0; i < name.length(); i++) {
            hash = (hash ^ name.charAt(i)) * MULTIPLIER;
            hash ^= hash >>> 29;
        }
        return (int) ((hash * 0x9E3779B97F4A7C15L) >>> 32);
    }
}
