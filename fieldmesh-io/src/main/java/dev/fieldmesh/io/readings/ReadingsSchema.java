package dev.fieldmesh.io.readings;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.plan.internal.PlanReader;
import dev.fieldmesh.io.schema.Schema.Basis;
import dev.fieldmesh.io.schema.Schema.Role;
import dev.fieldmesh.io.schema.internal.Column;
import dev.fieldmesh.io.schema.internal.ColumnNames;
import dev.fieldmesh.io.schema.internal.Draft;
import dev.fieldmesh.io.schema.internal.TableSchema;
import dev.fieldmesh.io.text.Layout;
import dev.fieldmesh.io.text.Sections;
import dev.fieldmesh.io.text.Tabular;
import dev.fieldmesh.io.text.Text;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Every decision about a table of readings, and the rows that count.
 *
 * @param columns those of the readings, and then that of the weights if there is one
 */
record ReadingsSchema(TableSchema schema, Sheet sheet, int[] columns, NumberReader numbers) {
    static ReadingsSchema detect(Text text, ReadingsOptions given) {
        Draft draft = new Draft(given.dialect, given.notes);
        ReadingsOptions options = given.withNotes(draft);
        ReadingsSubject subject = ReadingsSubject.of(text, options);
        Layout whole = layout(text, subject, options);
        RowFilter filter =
                new RowFilter(whole, column -> whole.cells(column).distinct().toList(), draft, options);
        Layout kept = filter.apply();
        if (kept.first() == kept.table().rows()) {
            throw RowFilter.noRows(text);
        }
        if (options.transposed) {
            return turned(kept, draft, options);
        }
        Layout layout = Shape.checked(kept, options);
        BitSet spoken = new BitSet();
        options.ignored.forEach(
                name -> spoken.set(draft.giveNamed(ColumnNames.of(layout), name, Setting.IGNORE_COLUMN, Role.UNUSED)));
        int names = AgentNames.find(layout, subject.agents(), draft, options);
        Sheet sheet = Sheet.byRows(layout, Taking.rows(layout, names, draft, options), names, options);
        filter.tests().keySet().stream()
                .filter(column -> options.columns.isEmpty()
                        && (filter.fixes(column)
                                || !Column.of(layout).get(column).isNumeric()))
                .forEach(column -> draft.give(column, Role.CONDITION, Basis.STATED));
        int[] columns = new ValueColumns(sheet, draft, options).choose();
        filter.tests().keySet().forEach(column -> draft.give(column, Role.CONDITION, Basis.STATED));
        int[] judged = IntStream.concat(
                        Arrays.stream(Column.sample(layout)),
                        Arrays.stream(sheet.rows()).limit(Column.SAMPLE))
                .sorted()
                .distinct()
                .toArray();
        new Quantities(
                        layout,
                        judged,
                        options.byOrder && options.take == null ? -1 : names,
                        Arrays.copyOf(columns, columns.length - (options.weightColumn == null ? 0 : 1)),
                        draft)
                .check(
                        column -> column != names && !spoken.get(column) && !filter.fixes(column),
                        column -> Arrays.stream(sheet.rows())
                                .mapToObj(row -> layout.table().cell(row, column)));
        NumberReader numbers = NumberReader.of(sheet, columns, draft, options);
        return new ReadingsSchema(draft.finish(layout, numbers.mark()), sheet, columns, numbers);
    }

    /** The table with its header found, and with all its parts joined. */
    static Layout layout(Text text, ReadingsSubject subject, ReadingsOptions options) {
        if (Tabular.isJson(text, options.dialect)) {
            PlanReader.requireNoPlan(text, "a table of readings");
        }
        Layout found = Tabular.read(text, options.dialect, subject, options.notes);
        if (Tabular.opensWithPositions(found, options.dialect) && !options.transposed) {
            options.notes.assume(Tabular.headerAssumed(found.table(), 0, false));
        }
        Sections sections = Sections.of(found, subject);
        Layout layout = sections.joined();
        sections.second().filter(second -> options.conditions.isEmpty()).ifPresent(second -> {
            if (options.take == null || !sections.areAlike()) {
                throw new BadInputException(
                        second,
                        Message.of("A second table starts here, under a header of its own.")
                                .withRemedy(
                                        "Keep one table in the file, or choose rows from all of them with ",
                                        Setting.WHERE,
                                        ".")
                                .withSuggestion(
                                        sections.areAlike()
                                                ? Message.of("If they are parts of one log, give ", Setting.TAKE, ".")
                                                : ""));
            }
            options.notes.accept(second + ": The header is repeated. The tables were read as one log.");
        });
        return layout;
    }

    /** The roles are those of the rows, each of which becomes a column. */
    private static ReadingsSchema turned(Layout layout, Draft draft, ReadingsOptions options) {
        Sheet sheet = Transposition.of(
                layout, found -> Taking.rows(found, -1, new Draft(options.dialect, draft), options), options);
        ColumnNames names =
                new ColumnNames(sheet.headings(), layout.table().text().at(0));
        options.ignored.forEach(name -> draft.giveNamed(names, name, Setting.IGNORE_COLUMN, Role.UNUSED));
        int[] columns = new ValueColumns(sheet, draft, options).choose();
        if (columns.length > 1
                && options.columns.isEmpty()
                && sheet.headings().get(0).isEmpty()) {
            draft.note(Message.of(names.place() + ": Each of the " + Words.number(columns.length)
                            + " rows is averaged on its own.")
                    .withRemedy("To pick one, give ", Setting.TAKE, " or ", Setting.COLUMN, "."));
        }
        NumberReader numbers = NumberReader.of(sheet, columns, draft, options);
        return new ReadingsSchema(draft.finish(layout, sheet.headings(), numbers.mark()), sheet, columns, numbers);
    }

    /** Reads the rows, and decides nothing more. */
    Readings read(ReadingsOptions options) {
        Readings.Builder builder = Readings.builder(sheet.table().text().name(), sheet.titles(columns));
        if (sheet.byOrder()) {
            builder.byOrder();
        } else if (options.naming != null) {
            builder.naming(options.naming);
        }
        if (!sheet.nameHeading().isEmpty()) {
            builder.nameHeading(sheet.nameHeading());
        }
        @Nullable BigDecimal[] values = new BigDecimal[columns.length];
        for (int row = 0; row < sheet.rows().length; row++) {
            for (int i = 0; i < columns.length; i++) {
                values[i] = numbers.read(sheet, row, columns[i]);
            }
            builder.row(sheet.agents().apply(row), sheet.table().line(sheet.tableRow(row, columns[0])), values);
        }
        return options.weightColumn == null ? builder.build() : builder.build().withWeightsLast();
    }
}
