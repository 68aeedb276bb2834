package dev.fieldmesh.graph;

import java.util.Arrays;

/** Sorted lists of distinct neighbours, one after another in one array. */
record Adjacency(int[] start, int[] targets) {
    /** Names every pair, the same ones on each call. */
    interface Pairs {
        void forEach(Visitor visitor);
    }

    interface Visitor {
        void visit(int from, int to);
    }

    static Adjacency of(int size, Pairs pairs) {
        int[] start = new int[size + 1];
        pairs.forEach((from, to) -> start[from]++);
        for (int agent = 0; agent < size; agent++) {
            start[agent + 1] += start[agent];
        }
        int[] targets = new int[start[size]];
        pairs.forEach((from, to) -> targets[--start[from]] = to);
        int count = 0;
        for (int agent = 0; agent < size; agent++) {
            int first = start[agent];
            Arrays.sort(targets, first, start[agent + 1]);
            start[agent] = count;
            for (int i = first; i < start[agent + 1]; i++) {
                if (i == first || targets[i] != targets[count - 1]) {
                    targets[count++] = targets[i];
                }
            }
        }
        start[size] = count;
        return new Adjacency(start, count == targets.length ? targets : Arrays.copyOf(targets, count));
    }

    int size() {
        return start.length - 1;
    }

    boolean has(int from, int to) {
        return Arrays.binarySearch(targets, start[from], start[from + 1], to) >= 0;
    }

    void forEach(Visitor visitor) {
        for (int from = 0; from < size(); from++) {
            for (int i = start[from]; i < start[from + 1]; i++) {
                visitor.visit(from, targets[i]);
            }
        }
    }

    /** The reversed pairs: this very object when every pair has its reverse. */
    Adjacency reversed() {
        Adjacency reverse = of(size(), visitor -> forEach((from, to) -> visitor.visit(to, from)));
        return Arrays.equals(start, reverse.start) && Arrays.equals(targets, reverse.targets) ? this : reverse;
    }
}
