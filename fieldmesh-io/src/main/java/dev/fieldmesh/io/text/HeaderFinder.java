package dev.fieldmesh.io.text;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells title lines, a header and a row of units from data. In doubt a row is data, which fails loudly if it is not. */
final class HeaderFinder {
    private static final int SAMPLE = 200;
    private static final int MOST_TITLES = 50;
    private static final Set<String> UNITS = Set.of(
            "unit", "units", "text", "c", "f", "k", "degc", "degf", "celsius", "m", "km", "deg", "degrees", "rad",
            "hpa", "pa", "v", "kg", "s", "ms", "ppm", "lux");

    private final Table table;
    private final Predicate<List<String>> known;
    private final Consumer<String> notes;
    private final BitSet numeric = new BitSet();
    private int width;

    HeaderFinder(Table table, Predicate<List<String>> known, Consumer<String> notes) {
        this.table = table;
        this.known = known;
        this.notes = notes;
        int end = Math.min(table.rows(), SAMPLE);
        Map<Integer, Integer> widths = new HashMap<>();
        Map<Integer, Integer> balance = new HashMap<>();
        for (int row = end / 2; row < end; row++) {
            if (widths.merge(table.width(row), 1, Integer::sum) >= widths.getOrDefault(width, 0)) {
                width = table.width(row);
            }
            for (int column = 0; column < table.width(row); column++) {
                String cell = table.cell(row, column);
                if (!Missing.isUsual(cell)) {
                    balance.merge(column, Numbers.isNumber(cell) ? 1 : -1, Integer::sum);
                }
            }
        }
        balance.forEach((column, lead) -> numeric.set(column, lead >= 0));
    }

    Layout find(int header) {
        if (header > 0) {
            return atLine(header);
        }
        if (header != Dialect.NO_HEADER && skipsRowNames()) {
            notes.accept(
                    table.location(0) + ": The header is one cell short, so the first column was taken for row names.");
            return new Layout(
                    table, Stream.concat(Stream.of(""), table.row(0).stream()).toList(), 0, 1, width);
        }
        int start = header == Dialect.NO_HEADER ? 0 : afterTitles();
        if (start > 0) {
            notes.accept(table.location(0) + ": Left out " + Words.count(start, "title line")
                    + " above the table, starting with " + Words.quote(String.join(" ", table.row(0))) + ".");
        }
        if (header == Dialect.HAS_HEADER
                || (header != Dialect.NO_HEADER && (known.test(table.row(start)) || isWords(start)))) {
            return headed(start);
        }
        if (header != Dialect.NO_HEADER && RowNames.underEmptyCorner(table, start)) {
            if (Numbers.isNumber(table.cell(start, 1))) {
                Notes.of(notes)
                        .note(Message.of(table.location(start) + ": " + Words.quoted(table.row(start))
                                        + " was taken for a header.")
                                .withRemedy("If it is data, give ", Setting.HEADER.to(false), "."));
            }
            return headed(start);
        }
        return new Layout(table, header == Dialect.NO_HEADER ? List.of() : commentedHeader(), -1, start, width);
    }

    private boolean skipsRowNames() {
        if (table.rows() < 2
                || table.width(0) + 1 != width
                || table.width(1) != width
                || !RowNames.skippedByHeader(table)) {
            return false;
        }
        boolean namedRowsOfNumbers = !known.test(table.row(0)) && numeric.nextClearBit(1) >= width && !isWords(1);
        return namedRowsOfNumbers ? RowNames.areDistinct(table, 1) : width > 2 && RowNames.areNumbers(table, 1);
    }

    private Layout atLine(int line) {
        for (Table.Comment comment : table.comments()) {
            if (comment.line() == line) {
                return new Layout(table, comment.cells(), -1, 0, width);
            }
        }
        for (int row = 0; row < table.rows(); row++) {
            if (table.line(row) == line) {
                return headed(row);
            }
        }
        throw new BadInputException(
                table.text().at(line),
                Message.of("This line holds no header.")
                        .withRemedy("Give ", Setting.HEADER_LINE, " the line of the column names."));
    }

    private Layout headed(int row) {
        int first = row + 1;
        if (first + 1 < table.rows() && isUnits(first)) {
            notes.accept(table.location(first) + ": Left out the row of units.");
            first++;
        }
        List<String> names = new ArrayList<>(table.row(row));
        // This is how pandas saves the empty corner of a table that it has read back.
        names.set(0, names.get(0).equals("Unnamed: 0") ? "" : names.get(0));
        return new Layout(table, table.separator() == ' ' ? rejoined(names) : names, row, first, width);
    }

    /** Mends headings such as "temperature (C)" that splitting at spaces tore apart. */
    private List<String> rejoined(List<String> words) {
        if (width == 1 && IntStream.range(1, table.rows()).allMatch(row -> table.width(row) == 1)) {
            return List.of(String.join(" ", words));
        }
        List<String> names = new ArrayList<>();
        for (String word : words) {
            boolean unit = words.size() > width && !names.isEmpty() && isBracketed(word);
            names.add(unit ? names.remove(names.size() - 1) + " " + word : word);
        }
        return names;
    }

    private int afterTitles() {
        int most = Math.min(table.rows() - 1, MOST_TITLES);
        for (int row = 1; row < most; row++) {
            // Details of an export, such as "Site,Lab", may look like a header themselves, but are set apart and hardly
            // ever numbers.
            if (gapAfter(row - 1)
                    && table.width(row) >= width
                    && known.test(table.row(row))
                    && isWords(row)
                    && 2 * IntStream.range(0, row).filter(this::hasNumber).count() <= row
                    && !table.row(row).equals(table.row(0))) {
                return row;
            }
        }
        boolean dataAbove = false;
        for (int row = 0; row < most; row++) {
            boolean full = table.width(row) >= width
                    && !(table.separator() == ' ' && rejoined(table.row(row)).size() != width);
            if (full && known.test(table.row(row)) && (!dataAbove || onlyTitlesAbove(row))) {
                return row;
            }
            if (full && row > 0 && !dataAbove && gapAfter(row - 1) && isWords(row)) {
                return row;
            }
            dataAbove |= table.width(row) >= width && (numeric.isEmpty() ? full : hasNumber(row));
        }
        int start = 0;
        while (start < most && isTitle(start)) {
            start++;
        }
        return start;
    }

    /** Split at spaces, a title of two words looks like a link. But no link shares a name with it or with the header. */
    private boolean onlyTitlesAbove(int header) {
        if (table.separator() != ' ' || !numeric.isEmpty() || header != 1 || known.test(table.row(0))) {
            return false;
        }
        Set<String> words = new HashSet<>(table.row(0));
        return table.row(header).stream().allMatch(words::add)
                && IntStream.range(header + 1, table.rows())
                        .allMatch(row -> Collections.disjoint(words, table.row(row)));
    }

    private boolean isTitle(int row) {
        boolean setApart = gapAfter(row) || isWords(row + 1);
        if (table.width(row) == 1 && width > 1) {
            return !hasNumber(row)
                    && (table.typedWidth(row) == 1
                            || setApart
                            || numeric.isEmpty()
                            || isTitle(Math.min(row + 1, table.rows() - 1), row));
        }
        if (hasNumber(row) || known.test(table.row(row))) {
            return false;
        }
        if (table.separator() == ' ' && width > 1 && rejoined(table.row(row)).size() != width) {
            return setApart;
        }
        boolean sparse =
                table.width(row) < width || table.row(row).stream().skip(1).anyMatch(String::isEmpty);
        return isWords(row + 1)
                && (width == 1
                        ? table.width(row) > 1
                        : sparse || table.cell(row, 0).endsWith(":"));
    }

    private boolean isTitle(int row, int above) {
        return row > above && row < Math.min(table.rows() - 1, MOST_TITLES) && isTitle(row);
    }

    private boolean gapAfter(int row) {
        return table.line(row + 1) > table.line(row) + 1;
    }

    private boolean hasNumber(int row) {
        return numeric.stream().anyMatch(column -> Numbers.isNumber(table.cell(row, column)));
    }

    /** Whether the row has words, and no number, in the columns where the rows below have numbers. */
    private boolean isWords(int row) {
        return !hasNumber(row)
                && numeric.stream()
                        .anyMatch(column ->
                                (column > 0 || numeric.cardinality() == 1) && isWord(table.cell(row, column)));
    }

    /** A mistyped number such as "21..5" or "21.5C" is no heading. */
    private static boolean isWord(String cell) {
        return !Missing.isUsual(cell)
                && !cell.startsWith("#")
                && !(Character.isDigit(cell.charAt(0))
                        && cell.chars().filter(Character::isLetter).count() < 3);
    }

    private boolean isUnits(int row) {
        List<String> cells = table.row(row);
        return cells.stream().noneMatch(Numbers::isNumber)
                && (isWords(row)
                        || (cells.get(0).isEmpty()
                                && cells.stream().allMatch(cell -> cell.isEmpty() || cell.equals("-"))))
                && (cells.get(0).isEmpty()
                        || cells.get(0).equals("-")
                        || Layout.key(cells.get(0)).startsWith("unit")
                        || cells.get(0).equals("text")
                        || isBracketed(cells.get(0)))
                && (cells.get(0).isEmpty()
                        || cells.stream()
                                .skip(1)
                                .anyMatch(cell ->
                                        isBracketed(cell) || cell.contains("%") || UNITS.contains(Layout.key(cell))));
    }

    private static boolean isBracketed(String cell) {
        return cell.startsWith("(") || cell.startsWith("[");
    }

    /** The first of the last comments that fit the table, since names stand above their units. */
    private List<String> commentedHeader() {
        List<String> names = List.of();
        for (int i = table.comments().size() - 1; i >= 0; i--) {
            List<String> cells = table.comments().get(i).cells();
            if (cells.size() != width || cells.stream().anyMatch(Numbers::isNumber)) {
                break;
            }
            names = cells;
            if (known.test(cells)) {
                break;
            }
        }
        return names;
    }
}
