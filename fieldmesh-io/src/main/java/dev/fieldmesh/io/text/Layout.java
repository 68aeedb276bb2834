package dev.fieldmesh.io.text;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a table's data starts, and what its columns are called.
 *
 * @param names the header's cells, or none
 * @param headerRow the header's row, or -1 if there is none or it is a comment
 * @param first the first row of data
 * @param width the number of cells in most rows of data
 */
public record Layout(Table table, List<String> names, int headerRow, int first, int width) {
    /**
     * Finds the title lines and the header.
     *
     * @param header as in {@link Dialect}
     * @param known whether a row holds headings that the reader knows
     */
    public static Layout of(Table table, int header, Predicate<List<String>> known, Consumer<String> notes) {
        if (table.rows() == 0) {
            throw new BadInputException(table.text().at(0), "The file holds no data. Check that it was saved whole.");
        }
        Layout layout = new HeaderFinder(table, known, notes).find(header);
        if (layout.first == table.rows()) {
            throw new BadInputException(
                    table.location(table.rows() - 1),
                    "There is no data below the header " + Words.quoted(layout.names)
                            + ". Add rows, or check that the file was saved whole.");
        }
        return layout;
    }

    /** A heading reduced to its letters and digits, in lower case and without a unit in brackets. */
    public static String key(String heading) {
        StringBuilder key = new StringBuilder();
        String folded = Words.folded(heading);
        for (int i = 0; i < folded.length() && (key.isEmpty() || "([".indexOf(folded.charAt(i)) < 0); i++) {
            if (Character.isLetterOrDigit(folded.charAt(i))) {
                key.append(folded.charAt(i));
            }
        }
        return key.toString();
    }

    /** The position of the cell that matches the earliest of {@code keys}, or -1. */
    public static int find(List<String> cells, List<String> keys) {
        List<String> present = cells.stream().map(Layout::key).toList();
        return keys.stream()
                .mapToInt(present::indexOf)
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(-1);
    }

    /** The column that a user names, or gives by its position from 1. {@code setting} is for the message. */
    public static int column(String wanted, List<String> names, int columns, Setting setting, Location place) {
        List<UnaryOperator<String>> forms = List.of(name -> name, Words::folded, Layout::key);
        for (UnaryOperator<String> form : forms) {
            String sought = form.apply(wanted);
            int[] found = IntStream.range(0, names.size())
                    .filter(i -> !sought.isEmpty() && form.apply(names.get(i)).equals(sought))
                    .toArray();
            if (found.length > 1) {
                throw new BadInputException(
                        place,
                        Message.of("Columns " + (found[0] + 1) + " and " + (found[1] + 1) + " are both called "
                                        + Words.quote(wanted) + ".")
                                .withRemedy("Give ", setting, " the position of one."));
            } else if (found.length == 1) {
                return found[0];
            }
        }
        long position = Numbers.whole(wanted);
        if (position < 1 || position > columns) {
            throw new BadInputException(
                    place,
                    Message.of("There is no column " + Words.quote(wanted) + "." + Words.suggestion(wanted, names))
                            .withRemedy(
                                    "Give ",
                                    setting,
                                    " a position from 1 to " + columns
                                            + (names.isEmpty()
                                                    ? "; the table has no header."
                                                    : " or one of " + Words.quoted(names) + ".")));
        }
        return (int) position - 1;
    }

    /** The heading of a column, or an empty text. */
    public String name(int column) {
        return column < names.size() ? names.get(column) : "";
    }

    /** What the rows between the header and the data say of a column, such as its unit. */
    public List<String> units(int column) {
        return IntStream.range(headerRow < 0 ? first : headerRow + 1, first)
                .mapToObj(row -> table.cell(row, column))
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    /** The titles and comments above the data, each as one text. */
    public List<String> remarks() {
        return Stream.concat(
                        table.comments().stream().map(Table.Comment::cells),
                        IntStream.range(0, headerRow < 0 ? first : headerRow).mapToObj(table::row))
                .map(cells -> String.join(" ", cells))
                .toList();
    }

    /** The rows of data. */
    public IntStream rows() {
        return IntStream.range(first, table.rows());
    }

    /** The cells of a column, in the rows of data. */
    public Stream<String> cells(int column) {
        return rows().mapToObj(row -> table.cell(row, column));
    }

    /** The same table with only some rows of data. */
    public Layout keeping(IntPredicate kept) {
        Table copy = table.emptyCopy();
        IntStream.range(0, table.rows())
                .filter(row -> row < first || kept.test(row))
                .forEach(row -> copy.add(table.typedRow(row), table.line(row)));
        return new Layout(copy, names, headerRow, first, width);
    }

    /** Refuses a last row of totals, for readers that would otherwise take it for one more agent. */
    public void requireNoTotals() {
        int last = table.rows() - 1;
        if (last > first
                && Set.of("total", "totals", "grandtotal", "sum", "mean", "average")
                        .contains(key(table.cell(last, 0)))) {
            throw new BadInputException(
                    table.location(last),
                    "The row " + Words.quote(table.cell(last, 0)) + " looks like a summary of the others. Remove it.");
        }
    }
}
