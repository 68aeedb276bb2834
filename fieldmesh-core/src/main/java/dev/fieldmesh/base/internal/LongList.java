package dev.fieldmesh.base.internal;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToLongFunction;

/** A growing list of longs without boxing. */
public final class LongList {
    private long[] values = new long[16];
    private int size;

    /** A read-only list that computes its elements on demand. */
    public static List<Long> view(int size, IntToLongFunction element) {
        return new AbstractList<>() {
            @Override
            public Long get(int index) {
                return element.applyAsLong(Objects.checkIndex(index, size));
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    /** A read-only list over an array that nobody changes afterwards. */
    public static List<Long> view(long[] values) {
        return view(values.length, index -> values[index]);
    }

    public void add(long value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size + (size >> 1));
        }
        values[size++] = value;
    }

    public long get(int index) {
        return values[index];
    }

    public int size() {
        return size;
    }

    public long[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
