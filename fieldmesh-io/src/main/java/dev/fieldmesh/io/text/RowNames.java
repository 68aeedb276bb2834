package dev.fieldmesh.io.text;

import dev.fieldmesh.base.internal.NameIndex;
import dev.fieldmesh.io.support.Numbers;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Recognises the column of row names that R and pandas write to the left of a table. */
public final class RowNames {
    private RowNames() {}

    /** Whether the first column counts the rows from {@code first} on, starting at 0 or 1. */
    public static boolean count(Table table, int first) {
        long start = Numbers.whole(table.cell(first, 0));
        return (start == 0 || start == 1)
                && IntStream.range(first, table.rows())
                        .allMatch(row -> Numbers.whole(table.cell(row, 0)) == start + row - first);
    }

    /** Whether the first column holds distinct whole numbers, as row numbers still do after sorting or filtering. */
    public static boolean areNumbers(Table table, int first) {
        return IntStream.range(first, table.rows()).allMatch(row -> Numbers.whole(table.cell(row, 0)) >= 0)
                && areDistinct(table, first);
    }

    /** Whether the first column holds the numbers of the rows, from 0 or 1, in any order. */
    public static boolean countInAnyOrder(Table table, int first) {
        return countInAnyOrder(table, first, 0);
    }

    /** Whether a column holds the numbers of the rows, from 0 or 1, in any order. */
    public static boolean countInAnyOrder(Table table, int first, int column) {
        int rows = table.rows() - first;
        BitSet seen = new BitSet();
        for (int row = first; row < table.rows(); row++) {
            long number = Numbers.whole(table.cell(row, column));
            if (number < 0 || number > rows || seen.get((int) number)) {
                return false;
            }
            seen.set((int) number);
        }
        return !seen.get(0) || !seen.get(rows);
    }

    public static boolean areWhole(List<String> cells) {
        return cells.stream().allMatch(cell -> Numbers.whole(cell) >= 0);
    }

    /** Whether the cells are 0, 1, 2 and so on, which is how pandas names the rows and columns that have no names. */
    public static boolean arePositions(List<String> cells) {
        return IntStream.range(0, cells.size()).allMatch(i -> Numbers.whole(cells.get(i)) == i);
    }

    /** Whether the row holds the headings 0, 1, 2 above a first column of words. */
    static boolean positionsAboveWords(Table table, int row) {
        return table.width(row) > 1
                && row + 2 < table.rows()
                && arePositions(table.row(row))
                && IntStream.range(row + 1, table.rows()).noneMatch(below -> Numbers.isNumber(table.cell(below, 0)));
    }

    static boolean areDistinct(Table table, int first) {
        NameIndex seen = new NameIndex();
        return IntStream.range(first, table.rows()).allMatch(row -> seen.size() == seen.intern(table.cell(row, 0)));
    }

    /**
     * Whether the first row is laid out as a header that skips the row names. R quotes both, and printed tables indent
     * the header. Without such a sign, a short header more likely means stray separators in the rows.
     */
    static boolean skippedByHeader(Table table) {
        String header = typed(table, 0);
        String first = typed(table, 1);
        return !table.text().isSheet()
                && table.line(1) == table.line(0) + 1
                && table.row(0).stream().noneMatch(cell -> cell.isEmpty() || Numbers.isNumber(cell))
                && ((header.startsWith("\"") && first.startsWith("\""))
                        || (table.separator() == ' ' && header.startsWith("  ") && !first.startsWith(" ")));
    }

    /** Whether the row is a header with an empty corner and, where pandas had no names, the headings 0, 1, 2. */
    static boolean underEmptyCorner(Table table, int row) {
        List<String> cells = table.row(row);
        if (!cells.get(0).isEmpty() || row + 1 == table.rows()) {
            return false;
        }
        if (IntStream.range(1, cells.size()).allMatch(column -> Numbers.whole(cells.get(column)) == column - 1)) {
            return IntStream.range(row + 1, table.rows())
                            .noneMatch(below -> table.cell(below, 0).isEmpty())
                    && areDistinct(table, row + 1);
        }
        return cells.size() > 2
                && cells.stream().skip(1).noneMatch(cell -> cell.isEmpty() || Numbers.isNumber(cell))
                && areNumbers(table, row + 1);
    }

    private static String typed(Table table, int row) {
        return table.text()
                .content()
                .lines()
                .skip(Math.max(0, table.line(row) - 1))
                .findFirst()
                .orElse("");
    }
}
