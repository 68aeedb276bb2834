package dev.fieldmesh.io.readings;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Layout;
import dev.fieldmesh.io.text.Missing;
import dev.fieldmesh.io.text.Sections;
import dev.fieldmesh.io.text.Subject;
import dev.fieldmesh.io.text.Table;
import dev.fieldmesh.io.text.Vocabulary;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the rows that belong together, where a file holds several tables or several quantities. */
final class Selection {
    /** Headings of a column that says what each row measured. */
    private static final Set<String> KINDS = Vocabulary.words(
            "field variable parameter param metric quantity measurement measurand measure observable element");
    /** Headings that say so only where one agent's rows differ in them. */
    private static final Set<String> POSSIBLE_KINDS =
            Vocabulary.words("type kind key property attribute topic channel name tag sensortype entityid");
    /** Headings of readings that do not say what was measured. */
    private static final Set<String> VALUES =
            Vocabulary.words("value values val reading result state data measurement amount");

    private Selection() {}

    /** The rows that meet the conditions, from all the tables of the file. */
    static Layout rows(Layout found, Subject subject, ReadingsOptions options) {
        Sections sections = Sections.of(found, subject);
        Layout layout = sections.joined();
        Location second = sections.second().orElse(null);
        if (second != null && options.conditions.isEmpty()) {
            if (options.take == null || !sections.areAlike()) {
                int kind = IntStream.range(0, layout.names().size())
                        .filter(column ->
                                KINDS.contains(Layout.key(layout.name(column))) && varies(layout.cells(column)))
                        .findFirst()
                        .orElse(-1);
                throw new BadInputException(
                        second,
                        Message.of("A second table starts here, under a header of its own.")
                                .withRemedy(
                                        "Keep one table in the file, or choose rows from all of them with ",
                                        kind < 0 ? Setting.WHERE : example(layout, kind),
                                        ".")
                                .withSuggestion(
                                        kind < 0 && sections.areAlike()
                                                ? Message.of("If they are parts of one log, give ", Setting.TAKE, ".")
                                                : ""));
            }
            options.notes.accept(second + ": The header is repeated. The tables were read as one log.");
        }
        Map<Integer, Set<String>> wanted = wanted(layout, options);
        if (wanted.isEmpty()) {
            return layout;
        }
        wanted.forEach((column, values) -> noteNearMiss(layout, column, values, options));
        Layout kept = layout.keeping(row -> wanted.entrySet().stream()
                .allMatch(condition ->
                        condition.getValue().contains(plain(layout.table().cell(row, condition.getKey())))));
        if (kept.first() == kept.table().rows()) {
            throw new BadInputException(
                    layout.table().text().at(0),
                    Message.of("No row meets all the conditions of ", Setting.WHERE, ".")
                            .withRemedy("Leave out one of them."));
        }
        return kept;
    }

    /** A value that differs from a wanted one only in case or punctuation was probably meant to be it. */
    private static void noteNearMiss(Layout layout, int column, Set<String> values, ReadingsOptions options) {
        Set<String> keys = values.stream()
                .filter(value -> !Numbers.isNumber(value))
                .map(Selection::loose)
                .collect(Collectors.toSet());
        layout.cells(column)
                .distinct()
                .filter(cell -> !values.contains(plain(cell)) && keys.contains(loose(cell)))
                .findFirst()
                .ifPresent(
                        cell -> options.notes.accept(
                                layout.table().text().name() + ": Left out the rows with " + Words.quote(cell)
                                        + ", which is spelled unlike the value that was asked for. If it is the same, spell them alike."));
    }

    private static String loose(String value) {
        return Layout.key(Normalizer.normalize(value, Normalizer.Form.NFKC));
    }

    /** The columns that have a condition. */
    static Set<Integer> conditioned(Layout layout, ReadingsOptions options) {
        return options.conditions.stream()
                .map(condition -> column(layout, condition))
                .collect(Collectors.toSet());
    }

    private static int column(Layout layout, ReadingsOptions.Condition condition) {
        return Layout.column(
                condition.column(),
                layout.names(),
                Math.max(layout.names().size(), layout.width()),
                Setting.WHERE,
                layout.table().text().at(0));
    }

    private static Map<Integer, Set<String>> wanted(Layout layout, ReadingsOptions options) {
        Map<Integer, Set<String>> wanted = new HashMap<>();
        for (ReadingsOptions.Condition condition : options.conditions) {
            int column = column(layout, condition);
            String value = plain(condition.value());
            if (layout.cells(column).noneMatch(cell -> plain(cell).equals(value))) {
                List<String> present = layout.cells(column).distinct().toList();
                throw new BadInputException(
                        layout.table().text().at(0),
                        "No row has " + Words.quote(condition.value()) + " in the column "
                                + Words.quote(condition.column()) + "." + Words.suggestion(condition.value(), present)
                                + " Choose one of " + Words.quoted(present) + ".");
            }
            wanted.computeIfAbsent(column, key -> new HashSet<>()).add(value);
        }
        return wanted;
    }

    /** pandas writes the 7 of a column with gaps as 7.0. */
    private static String plain(String cell) {
        return Words.plainWhole(cell);
    }

    /**
     * Refuses to average rows that measure different things, as those of a long table do.
     *
     * @param names the column of the agents' names, or -1
     * @param rows those that are to be averaged
     */
    static void requireOneQuantity(Layout layout, int names, int[] rows, ReadingsOptions options) {
        boolean unsaid = IntStream.range(0, layout.names().size())
                .anyMatch(column -> VALUES.contains(Layout.key(layout.name(column)))
                        && layout.cells(column).anyMatch(Numbers::isNumber));
        Set<Integer> conditioned = conditioned(layout, options);
        Table table = layout.table();
        for (int column = 0; column < layout.names().size(); column++) {
            int here = column;
            String key = Layout.key(layout.name(column));
            String sample = table.cell(rows[0], column);
            boolean unit = holdsUnits(layout, column, unsaid);
            if (column == names
                    || conditioned.contains(column)
                    || Vocabulary.isTime(layout.name(column))
                    || Vocabulary.isDate(sample)
                    || sample.startsWith("date ")
                    || (Numbers.isNumber(sample) && !key.equals("channel"))
                    || !(unsaid || unit || options.take != null)) {
                continue;
            }
            boolean withinAgent = names >= 0 && differsWithin(layout, column, row -> table.cell(row, names));
            int time = IntStream.range(0, layout.names().size())
                    .filter(other -> Vocabulary.isTime(layout.name(other)))
                    .max()
                    .orElse(-1);
            boolean certain = unit
                    || (unsaid
                            && layout.cells(column)
                                            .distinct()
                                            .filter(Vocabulary::isQuantity)
                                            .limit(2)
                                            .count()
                                    > 1)
                    || (unsaid && KINDS.contains(key))
                    || (withinAgent
                            && (KINDS.contains(key)
                                    || (unsaid
                                            && (POSSIBLE_KINDS.contains(key)
                                                    || (time >= 0
                                                            && differsWithin(
                                                                    layout,
                                                                    column,
                                                                    row -> table.cell(row, names) + "\n"
                                                                            + table.cell(row, time)))))));
            if (certain && varies(Arrays.stream(rows).mapToObj(row -> table.cell(row, here)))) {
                throw new BadInputException(
                        table.text().at(0),
                        Message.of("The rows measure different things: " + differences(layout, column) + ".")
                                .withRemedy("Choose one, as with ", example(layout, column), "."));
            }
            if (withinAgent && options.take != null && (certain || unsaid)) {
                options.notes.note(Message.of(table.text().name() + ": An agent's rows differ: "
                                + differences(layout, column) + ". The row was taken whatever it has there.")
                        .withRemedy("To choose, give ", example(layout, column), " or the like."));
            }
        }
    }

    /** "Unit" also heads the flats of a house and the machines of a plant, so the cells must be units too. */
    private static boolean holdsUnits(Layout layout, int column, boolean unsaid) {
        return Layout.key(layout.name(column)).matches(".*units?(ofmeasure(ment)?)?|uom|scale")
                && (layout.cells(column).allMatch(cell -> Missing.isUsual(cell) || Vocabulary.isUnit(cell))
                        || (unsaid
                                && layout.cells(column)
                                        .anyMatch(cell -> cell.length() > 1 && Vocabulary.isUnit(cell))));
    }

    private static String differences(Layout layout, int column) {
        return "the column " + Words.quote(layout.name(column)) + " has "
                + Words.quoted(layout.cells(column).distinct().toList());
    }

    private static Setting.Choice example(Layout layout, int column) {
        return Setting.WHERE.to(
                Words.printable(layout.name(column)),
                Words.printable(layout.table().cell(layout.first(), column)));
    }

    private static boolean varies(Stream<String> cells) {
        return cells.filter(cell -> !Missing.isUsual(cell))
                        .map(Words::folded)
                        .distinct()
                        .limit(2)
                        .count()
                > 1;
    }

    private static boolean differsWithin(Layout layout, int column, IntFunction<String> group) {
        Map<String, String> seen = new HashMap<>();
        return layout.rows().anyMatch(row -> {
            String cell = layout.table().cell(row, column);
            return !seen.computeIfAbsent(group.apply(row), key -> cell).equals(cell);
        });
    }
}
