package dev.fieldmesh.base.internal;

import dev.fieldmesh.base.BadInputException;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** An immutable list of distinct names whose {@code indexOf} takes constant time. */
public final class Names extends AbstractList<String> implements RandomAccess {
    private final @Nullable NameIndex index;
    private final int first;
    private final int size;

    private Names(@Nullable NameIndex index, int first, int size) {
        this.index = index;
        this.first = first;
        this.size = size;
    }

    /** The names {@code first}, {@code first + 1} and so on, which take no memory. */
    public static Names numbered(int first, int size) {
        return new Names(null, first, size);
    }

    /** The names that {@code index} holds now; later additions do not show. */
    public static Names of(NameIndex index) {
        return new Names(index, 0, index.size());
    }

    public static Names copyOf(List<String> names) {
        if (names instanceof Names same) {
            return same;
        }
        NameIndex index = new NameIndex();
        for (String name : names) {
            int expected = index.size();
            if (index.intern(name) != expected) {
                throw new BadInputException(
                        "The agent " + Words.quote(name) + " is listed twice. Give each agent its own name.");
            }
        }
        return of(index);
    }

    /** Whether these are the names that agents get when nobody names them. */
    public boolean isDefault() {
        return index == null && first == 0;
    }

    @Override
    public String get(int position) {
        Objects.checkIndex(position, size);
        return index == null ? Integer.toString(first + position) : index.get(position);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public boolean contains(@Nullable Object name) {
        return indexOf(name) >= 0;
    }

    @Override
    public int indexOf(@Nullable Object object) {
        if (!(object instanceof String name)) {
            return -1;
        }
        long position = index == null ? plainNumber(name) - first : index.find(name);
        return position >= 0 && position < size ? (int) position : -1;
    }

    /** The value of a name such as 7, but -1 for 007, which is another name. */
    private static long plainNumber(String name) {
        if (name.isEmpty() || name.length() > 10 || (name.length() > 1 && name.charAt(0) == '0')) {
            return -1;
        }
        long value = 0;
        for (int i = 0; i < name.length(); i++) {
            char digit = name.charAt(i);
            if (digit < '0' || digit > '9') {
                return -1;
            }
            value = value * 10 + (digit - '0');
        }
        return value;
    }

    /** Whether {@code other} is known, without comparing name by name, to be the same list. */
    @SuppressWarnings("ReferenceEquality")
    public boolean sharesNamesWith(List<String> other) {
        return other instanceof Names that && index == that.index && first == that.first && size == that.size;
    }
}
