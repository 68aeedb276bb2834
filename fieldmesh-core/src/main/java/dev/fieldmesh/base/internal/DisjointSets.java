package dev.fieldmesh.base.internal;

import java.util.stream.IntStream;

/** Union-find with path halving. */
public final class DisjointSets {
    private final int[] parent;
    private int count;

    public DisjointSets(int size) {
        parent = IntStream.range(0, size).toArray();
        count = size;
    }

    public int find(int element) {
        int at = element;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** Joins two sets, and returns whether they were apart. */
    public boolean join(int a, int b) {
        int first = find(a);
        int second = find(b);
        if (first == second) {
            return false;
        }
        parent[Math.max(first, second)] = Math.min(first, second);
        count--;
        return true;
    }

    public int count() {
        return count;
    }
}
