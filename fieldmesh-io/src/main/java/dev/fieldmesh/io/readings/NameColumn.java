package dev.fieldmesh.io.readings;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.NameIndex;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Layout;
import dev.fieldmesh.io.text.Missing;
import dev.fieldmesh.io.text.RowNames;
import dev.fieldmesh.io.text.Table;
import dev.fieldmesh.io.text.Vocabulary;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the column that names the agents. */
final class NameColumn {
    private NameColumn() {}

    /** Returns the column, or -1 if there is none. */
    static int find(Layout layout, int width, Agents agents, ReadingsOptions options) {
        Table table = layout.table();
        if (options.idColumn != null) {
            if (table.hasKeyedRows()
                    && layout.name(0).isEmpty()
                    && options.idColumn.equals("agent")
                    && !layout.names().contains("agent")) {
                return 0;
            }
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
        // Keys that are words name the agents, unless only another column fits the network.
        boolean wordKeys = table.hasKeyedRows() && layout.name(0).isEmpty() && !hasRowKeys(layout);
        if (wordKeys) {
            int headed = KnownColumnNames.nameColumn(layout.names());
            return headed > 0
                            && layout.cells(0).noneMatch(agents::has)
                            && layout.cells(headed).anyMatch(agents::has)
                    ? headed
                    : 0;
        }
        int column = options.byOrder || !hasRowKeys(layout)
                ? guess(layout, width, options)
                : besideRowKeys(layout, width, agents, options);
        if (column >= 0 && !options.byOrder) {
            requireNoRival(layout, column, width, agents, options);
        }
        return column;
    }

    /** Whether the first column holds whole numbers that a program wrote beside the rows, with no heading of the user's. */
    private static boolean hasRowKeys(Layout layout) {
        return layout.headerRow() >= 0
                && (layout.name(0).isEmpty() || Vocabulary.isCounter(layout.name(0)))
                && RowNames.areNumbers(layout.table(), layout.first());
    }

    /** Such keys may be the agents' numbers or only those of the rows, so any other column that names agents goes first. */
    private static int besideRowKeys(Layout layout, int width, Agents agents, ReadingsOptions options) {
        Table table = layout.table();
        int guessed = guess(layout, width, options);
        boolean counting = RowNames.countInAnyOrder(table, layout.first());
        int named = guessed > 0
                ? guessed
                : IntStream.range(1, width)
                        .filter(column -> holdsNames(layout, column)
                                && layout.cells(column).anyMatch(agents::has))
                        .findFirst()
                        .orElse(0);
        if (named == 0 || !table.hasKeyedRows() || layout.cells(named).anyMatch(agents::has)) {
            return named;
        }
        // Someone who keys an object by the agents' numbers may well give each a name for people.
        boolean description = KnownColumnNames.nameColumn(List.of(layout.name(named))) < 0
                || Set.of("name", "label").contains(Layout.key(layout.name(named)));
        if (counting && !(description && layout.cells(0).allMatch(agents::has))) {
            return named;
        }
        options.notes.note(Message.of(table.text().name() + ": The keys were taken for the agents.")
                .withRemedy(
                        "If they are only the numbers of the rows, give ",
                        Setting.ID_COLUMN.to(Words.printable(layout.name(named))),
                        "."));
        return 0;
    }

    /** Numbers fit many networks by chance, so they are taken for names only if nothing in the table says otherwise. */
    private static void requireNoRival(Layout layout, int chosen, int width, Agents agents, ReadingsOptions options) {
        Table table = layout.table();
        String heading = layout.name(chosen);
        if (layout.headerRow() < 0 || !holds(layout, chosen, cell -> Numbers.whole(cell) >= 0)) {
            return;
        }
        Location place = table.location(layout.headerRow());
        if (Vocabulary.isQuantity(heading)) {
            throw new BadInputException(
                    place,
                    Message.of("No column is headed as one of names, and " + Words.quote(heading)
                                    + " looks like one of readings.")
                            .withRemedy(
                                    "Give ",
                                    Setting.ID_COLUMN,
                                    " the column of names, or match by position with ",
                                    Setting.NO_ID_COLUMN.to(),
                                    "."));
        }
        boolean rowKeys = chosen == 0 && hasRowKeys(layout);
        if (width < 3
                || !(rowKeys || Layout.key(heading).equals("id"))
                || !RowNames.countInAnyOrder(table, layout.first(), chosen)) {
            return;
        }
        for (int column = 0; column < width; column++) {
            int rival = column;
            boolean headed = KnownColumnNames.nameColumn(List.of(layout.name(rival))) == 0;
            if (rival == chosen
                    || layout.name(rival).isEmpty()
                    || !(rowKeys || headed)
                    || Vocabulary.namesNoAgents(layout.name(rival))
                    || !isDistinct(layout, rival)
                    || IntStream.range(0, width)
                            .noneMatch(other -> other != chosen && other != rival && mostlyNumbers(layout, other))) {
                continue;
            }
            boolean whole = holds(layout, rival, cell -> Numbers.whole(cell) >= 0);
            boolean fits = agents.areKnown()
                    ? holds(layout, rival, agents::has)
                    : RowNames.countInAnyOrder(table, layout.first(), rival);
            boolean agrees = layout.rows()
                    .allMatch(row -> agents.has(table.cell(row, rival))
                            && agents.find(table.cell(row, rival)) == agents.find(table.cell(row, chosen)));
            Message doubt =
                    Message.of("Column " + (chosen + 1) + " counts the rows, so the agents may be named there or in "
                            + Words.quote(layout.name(rival)) + ".");
            if (fits && (!agrees || (whole && rowKeys))) {
                throw new BadInputException(
                        place,
                        doubt.withRemedy(
                                "Give ",
                                Setting.ID_COLUMN.to(Integer.toString(chosen + 1)),
                                " or ",
                                Setting.ID_COLUMN.to(Words.printable(layout.name(rival))),
                                "."));
            }
            if (rowKeys && whole && layout.cells(rival).anyMatch(agents::has)) {
                options.notes.note(Message.of(place + ": ", doubt, " The row numbers were taken.")
                        .withRemedy(
                                "For the other, give ",
                                Setting.ID_COLUMN.to(Words.printable(layout.name(rival))),
                                "."));
                return;
            }
        }
    }

    private static int guess(Layout layout, int width, ReadingsOptions options) {
        Table table = layout.table();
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
        if (options.byOrder && layout.name(0).isEmpty() && (table.hasKeyedRows() || hasRowKeys(layout))) {
            return 0;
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
        return Vocabulary.isTime(layout.name(column))
                || Vocabulary.isDate(layout.table().cell(layout.first(), column));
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
