package dev.fieldmesh.io.readings;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.NameIndex;
import dev.fieldmesh.io.text.Dialect;
import dev.fieldmesh.io.text.Layout;
import dev.fieldmesh.io.text.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A table seen as a row for each agent, whichever way round the file has it.
 *
 * @param headings one for each column, empty where the file gives none
 * @param nameColumn the column of the agents' names, or -1
 * @param rows the rows of the table that hold the agents; if transposed, its columns
 * @param columns the columns of the table; if transposed, its rows
 */
record Sheet(
        Table table,
        List<String> headings,
        int nameColumn,
        String nameHeading,
        int[] rows,
        int[] columns,
        boolean transposed,
        IntFunction<String> agents,
        boolean byOrder) {
    static Sheet byRows(Layout layout, Agents agents, ReadingsOptions options) {
        Table table = layout.table();
        int width = Shape.width(layout, options);
        int names = NameColumn.find(layout, width, agents, options);
        if (names < 0 && !options.byOrder && !options.unnamed) {
            options.notes.accept(
                    table.text().name() + " names no agents, so its rows were matched to them by position.");
        }
        if (options.byOrder || names < 0) {
            layout.requireNoTotals();
        }
        int[] rows = taken(layout, names, options);
        Selection.requireOneQuantity(layout, names, rows, options);
        List<String> headings = IntStream.range(0, width).mapToObj(layout::name).toList();
        String heading = layout.headerRow() < 0 || options.dialect.header() != Dialect.DETECT_HEADER || names < 0
                ? ""
                : layout.name(names);
        return new Sheet(
                table,
                headings,
                names,
                heading,
                rows,
                IntStream.range(0, width).toArray(),
                false,
                row -> names < 0 ? "" : table.cell(rows[row], names),
                options.byOrder || names < 0);
    }

    private static int[] taken(Layout layout, int names, ReadingsOptions options) {
        Table table = layout.table();
        if (options.take == null) {
            return IntStream.range(layout.first(), table.rows()).toArray();
        }
        if (names < 0) {
            throw new BadInputException(
                    table.text().at(0),
                    Message.of(Setting.TAKE, " keeps one row for each name, but no column of names was found.")
                            .withSuggestion("Name it with ", Setting.ID_COLUMN, ".")
                            .withRemedy("If each agent has a column, give ", Setting.TRANSPOSE.to(true), "."));
        }
        NameIndex seen = new NameIndex();
        int[] rows = new int[table.rows()];
        for (int row = layout.first(); row < table.rows(); row++) {
            int known = seen.size();
            int agent = seen.intern(table.cell(row, names));
            if (agent == known || options.take == ReadingsOptions.Take.LAST) {
                rows[agent] = row;
            }
        }
        return Arrays.copyOf(rows, seen.size());
    }

    String cell(int row, int column) {
        return table.cell(tableRow(row, column), transposed ? rows[row] : columns[column]);
    }

    int tableRow(int row, int column) {
        return transposed ? columns[column] : rows[row];
    }

    /** The column's heading, or a name made from its position. */
    String title(int column) {
        if (!headings.get(column).isEmpty()) {
            return headings.get(column);
        }
        return headings.size() - (nameColumn < 0 ? 0 : 1) == 1
                ? "reading"
                : (transposed ? "row " : "column ") + (column + 1);
    }
}
