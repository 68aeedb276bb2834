package dev.fieldmesh.io.text;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Finds the first row with each value, in the columns that have only a few. Such a column may say what each row measured,
 * and a sample would miss a quantity that is measured rarely, such as a battery's charge.
 */
public final class FewValues {
    /** No more values than this are a few. */
    public static final int MOST = 24;

    private final List<Set<String>> seen;
    private int open;

    /** For rows of this many cells. */
    public FewValues(int width) {
        seen = Stream.<Set<String>>generate(HashSet::new).limit(width).toList();
        open = width;
    }

    /** Whether any column still has only a few values. */
    public boolean isOpen() {
        return open > 0;
    }

    /** Takes the cells of a row, and returns whether it is such a first row. */
    public boolean add(IntFunction<String> cells) {
        boolean fresh = false;
        for (int column = 0; column < seen.size(); column++) {
            Set<String> values = seen.get(column);
            if (values.size() <= MOST && values.add(cells.apply(column))) {
                fresh = true;
                open -= values.size() > MOST ? 1 : 0;
            }
        }
        return fresh;
    }
}
