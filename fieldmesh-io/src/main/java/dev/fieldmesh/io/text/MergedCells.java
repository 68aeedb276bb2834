package dev.fieldmesh.io.text;

import dev.fieldmesh.io.support.Numbers;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Repeats the value of cells that are merged downward, as pandas and people write the keys of a table's rows.
 *
 * <p>A merged number is a key only if all cells to its left are merged too. Otherwise it is one reading, and counts once.
 * Merges that start in a row without numbers are those of a header, and are left alone.
 */
final class MergedCells {
    private static final Pattern DOWNWARD =
            Pattern.compile("<(?:\\w{1,20}:)?mergeCell\\s+ref=[\"']([A-Z]{1,3})(\\d{1,7}):\\1(\\d{1,7})[\"']");

    private record Merge(int column, int lastRow, String text) {}

    private final Map<Integer, SortedMap<Integer, Integer>> lastRows = new HashMap<>();
    private final Map<Integer, Merge> open = new HashMap<>();

    /** Takes in a piece of a sheet's XML that cuts no tag. */
    void find(String tags) {
        DOWNWARD.matcher(tags)
                .results()
                .forEach(found -> lastRows.computeIfAbsent(Integer.parseInt(found.group(2)), row -> new TreeMap<>())
                        .put(
                                found.group(1).chars().reduce(0, (number, letter) -> 26 * number + letter - 'A' + 1)
                                        - 1,
                                Integer.parseInt(found.group(3))));
    }

    /** Completes the cells of a row, by their columns. Rows come in order, and are numbered from 1. */
    void fill(int row, SortedMap<Integer, String> cells) {
        open.values().removeIf(merge -> merge.lastRow < row);
        if (!cells.isEmpty()) {
            open.values().forEach(merge -> cells.putIfAbsent(merge.column, merge.text));
        }
        SortedMap<Integer, Integer> starting = lastRows.get(row);
        if (starting == null || cells.values().stream().noneMatch(Numbers::isNumber)) {
            return;
        }
        starting.forEach((column, lastRow) -> {
            String text = cells.get(column);
            if (text != null
                    && (!Numbers.isNumber(text)
                            || (Numbers.whole(text) >= 0
                                    && open.keySet()
                                            .containsAll(cells.headMap(column).keySet())))) {
                open.put(column, new Merge(column, lastRow, text));
            }
        });
    }
}
