package dev.fieldmesh.io.readings;

import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.NameIndex;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Layout;
import dev.fieldmesh.io.text.Missing;
import dev.fieldmesh.io.text.RowNames;
import dev.fieldmesh.io.text.Table;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the column that names the agents. */
final class NameColumn {
    private NameColumn() {}

    /** Returns the column, or -1 if there is none. */
    static int find(Layout layout, int width, ReadingsOptions options) {
        Table table = layout.table();
        if (options.idColumn != null) {
            return Layout.column(
                    options.idColumn,
                    layout.names(),
                    width,
                    Setting.ID_COLUMN,
                    table.text().at(0));
        }
        if (options.unnamed || width == 1) {
            return -1;
        }
        int headed = KnownColumnNames.nameColumn(layout.names());
        // "sensor" may head readings too, and a remark such as "# room sensor" may pass for a header.
        if (headed == 0 || (headed > 0 && holds(layout, headed, cell -> !Numbers.isFraction(cell)))) {
            return headed;
        }
        if (!options.byOrder
                && layout.headerRow() >= 0
                && layout.name(0).isEmpty()
                && RowNames.count(table, layout.first())
                && holdsNames(layout, 1)) {
            return 1;
        }
        int first = 0;
        while (first < width && holdsTimes(layout, first)) {
            first++;
        }
        if (first < width && !holds(layout, first, cell -> Numbers.isNumber(cell) || Missing.isUsual(cell))) {
            return options.byOrder && options.take == null && mostlyNumbers(layout, first) ? -1 : first;
        }
        if (options.byOrder) {
            return first < width && options.take == null ? counter(layout, first, options) : -1;
        }
        if (!holds(layout, first, cell -> Numbers.whole(cell) >= 0) || !mostlyNumbers(layout, width - 1)) {
            // Readings may stand to the left of the names, but a column of remarks repeats itself.
            for (int column = width - 1; column > first; column--) {
                if (holdsNames(layout, column)
                        && (width == 2 || !holds(layout, first, cell -> Numbers.whole(cell) >= 0))) {
                    return column;
                }
            }
        }
        return Math.min(first, width - 1);
    }

    /** When rows match by order, whole numbers in the first column may be names or readings. */
    private static int counter(Layout layout, int column, ReadingsOptions options) {
        Table table = layout.table();
        if (!holds(layout, column, cell -> Numbers.whole(cell) >= 0) || !isDistinct(layout, column)) {
            return -1;
        }
        boolean rising = IntStream.range(layout.first() + 1, table.rows())
                .allMatch(row -> Numbers.whole(table.cell(row, column)) > Numbers.whole(table.cell(row - 1, column)));
        if (options.columns.isEmpty()) {
            options.notes.note(Message.of(table.text().name() + ": Column " + (column + 1) + " was taken for "
                            + (rising ? "names." : "readings."))
                    .withRemedy(
                            rising ? "If it holds readings, give " : "If it holds names, give ",
                            rising ? Setting.NO_ID_COLUMN.to() : Setting.ID_COLUMN.to(Integer.toString(column + 1)),
                            "."));
        }
        return rising ? column : -1;
    }

    private static boolean holdsNames(Layout layout, int column) {
        return !holdsTimes(layout, column) && !mostlyNumbers(layout, column) && isDistinct(layout, column);
    }

    private static boolean holdsTimes(Layout layout, int column) {
        String cell = layout.table().cell(layout.first(), column);
        return KnownColumnNames.isTime(layout.name(column))
                || (cell.length() > 3
                        && !Numbers.isNumber(cell)
                        && Character.isDigit(cell.charAt(0))
                        && cell.matches(
                                "(\\d{4}[-/]\\d\\d[-/]\\d\\d|\\d\\d?[-/.]\\d\\d?[-/.]\\d{4})([ T].*)?|\\d\\d?:\\d\\d(:\\d\\d)?"));
    }

    private static boolean holds(Layout layout, int column, Predicate<String> test) {
        return IntStream.range(layout.first(), layout.table().rows())
                .allMatch(row -> test.test(layout.table().cell(row, column)));
    }

    /** Whether the column is one of readings, perhaps with a bad cell. */
    private static boolean mostlyNumbers(Layout layout, int column) {
        long lead = 0;
        for (int row = layout.first(); row < layout.table().rows(); row++) {
            String cell = layout.table().cell(row, column);
            lead += Numbers.isNumber(cell) || Missing.isUsual(cell) ? 1 : -1;
        }
        return lead >= 0;
    }

    private static boolean isDistinct(Layout layout, int column) {
        NameIndex seen = new NameIndex();
        return holds(layout, column, cell -> seen.size() == seen.intern(cell));
    }
}
