package dev.fieldmesh.io.text;

import dev.fieldmesh.io.support.Numbers;
import java.util.List;

/** What a reader expects of a table, by which its header is found and JSON is laid out. */
@FunctionalInterface
public interface Subject {
    /** Whether a row holds headings that the reader knows. */
    boolean isHeader(List<String> row);

    /** Whether columns with these headings name the agents, so that the numbers of the rows are of no use. */
    default boolean namesAgents(List<String> headings) {
        return isHeader(headings);
    }

    /** Whether a JSON list under this key is one name, here written as a tuple, and not several values. */
    default boolean isName(String key, String tuple) {
        return LinkColumns.namesEnd(key) || Numbers.whole(key) >= 0;
    }

    /**
     * Whether the outer keys of an object of objects are the columns, when neither they nor the inner keys are known
     * headings. Rows are numbered, and there are more of them than of columns.
     */
    default boolean keysAreColumns(List<String> outer, List<String> inner) {
        return RowNames.areWhole(inner)
                && outer.size() < inner.size()
                && (!RowNames.areWhole(outer) || RowNames.arePositions(outer));
    }

    /** The cell to write for a null or an absent key. */
    default String absent() {
        return "";
    }
}
