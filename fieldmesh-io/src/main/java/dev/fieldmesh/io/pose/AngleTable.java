package dev.fieldmesh.io.pose;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.DecimalMark;
import dev.fieldmesh.io.text.Layout;
import dev.fieldmesh.io.text.Lookalikes;
import dev.fieldmesh.io.text.Sections;
import dev.fieldmesh.io.text.Table;
import dev.fieldmesh.io.text.Tabular;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.pose.Measurement;
import dev.fieldmesh.pose.Measurements;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A table with an angle in each row: a measurement between two agents, or one agent's heading. */
final class AngleTable {

    private final Table table;
    private final Layout layout;
    private final AngleColumns.Found columns;
    /** The most cells that a row may have. */
    private final int width;

    private final AngleUnit unit;
    private final char mark;
    /** Whether all ids are whole numbers, so that 7.0 is the agent 7 and no name like 7.1. */
    private final boolean numbered;

    private AngleTable(Text text, boolean links, AngleOptions options) {
        AngleColumns subject = new AngleColumns(links, options);
        Sections sections = Sections.of(Tabular.read(text, options.dialect, subject, options.notes), subject);
        if (!sections.areAlike()) {
            throw new BadInputException(
                    sections.second().orElseThrow(),
                    "A second table starts here, under another header. Keep one table in the file.");
        }
        sections.second()
                .ifPresent(place ->
                        options.notes.accept(place + ": The header is repeated. The tables were read as one."));
        layout = sections.joined();
        table = layout.table();
        columns = subject.find(layout);
        boolean chosen = links && (options.angleColumn != null || !options.linkColumns.isEmpty());
        width = !layout.names().isEmpty()
                ? layout.names().size()
                : chosen ? layout.width() : columns.agents().size() + (columns.weight() < 0 ? 1 : 2);
        unit = StatedUnit.of(layout, columns.angle(), options);
        List<String> unused = IntStream.range(0, layout.names().size())
                .filter(column -> !columns.uses(column))
                .mapToObj(layout::name)
                .filter(name -> !name.isEmpty())
                .toList();
        if (!unused.isEmpty()) {
            options.notes.accept((layout.headerRow() < 0 ? text.at(0) : table.location(layout.headerRow()))
                    + ": Did not use " + Words.quoted(unused) + "."
                    + (links && columns.weight() < 0 ? " A column of weights must be called weight." : ""));
        }
        mark = options.dialect.decimalMark() == Table.DETECT
                ? decimalMark(options.notes)
                : options.dialect.decimalMark();
        numbered = columns.agents().stream()
                .flatMap(layout::cells)
                .allMatch(cell -> Numbers.whole(Words.plainWhole(cell)) >= 0);
    }

    private char decimalMark(Notes notes) {
        DecimalMark marks = new DecimalMark(table);
        for (int row = layout.first(); row < table.rows(); row++) {
            marks.observe(table.cell(row, columns.angle()), row);
            marks.observe(columns.weight() < 0 ? "" : table.cell(row, columns.weight()), row);
        }
        return marks.decide(notes);
    }

    static Measurements measurements(Text text, AngleOptions options) {
        AngleTable source = new AngleTable(text, true, options);
        List<Measurement> measurements = new ArrayList<>();
        source.forEachRow(
                "from, to, angle and perhaps weight",
                row -> measurements.add(new Measurement(
                        source.agent(row, 0),
                        source.agent(row, 1),
                        source.degrees(row),
                        source.columns.weight() < 0
                                ? 1
                                : Cells.number(
                                                source.table.cell(row, source.columns.weight()),
                                                source.mark,
                                                "The weight")
                                        .doubleValue())));
        Measurements all = Measurements.of(measurements);
        Lookalikes.note(text, all.network().agents(), options.notes);
        return all;
    }

    static Map<String, BigDecimal> headings(Text text, AngleOptions options) {
        AngleTable source = new AngleTable(text, false, options);
        Map<String, BigDecimal> headings = new HashMap<>();
        source.forEachRow("an agent and its heading", row -> {
            if (headings.put(source.agent(row, 0), source.degrees(row)) != null) {
                throw new BadInputException("This is a second row for the agent " + Words.quote(source.agent(row, 0))
                        + ". Remove one of them.");
            }
        });
        return headings;
    }

    private void forEachRow(String expected, IntConsumer reader) {

        for (int row = layout.first(); row < table.rows(); row++) {
            try {
                int here = row;
                if (table.width(row) > width
                        || table.cell(row, columns.angle()).isEmpty()
                        || columns.agents().stream()
                                .anyMatch(column -> table.cell(here, column).isEmpty())) {
                    throw new BadInputException("The row has " + Words.quoted(table.row(row)) + ", but needs "
                            + expected + ". Correct it, or remove it.");
                }
                reader.accept(row);
            } catch (BadInputException error) {
                throw error.at(table.location(row));
            }
        }
    }

    private String agent(int row, int role) {
        String cell = table.cell(row, columns.agents().get(role));
        return numbered ? Words.plainWhole(cell) : cell;
    }

    private BigDecimal degrees(int row) {
        String cell = table.cell(row, columns.angle());
        boolean signed = unit == AngleUnit.DEGREES && cell.endsWith("\u00B0");
        return unit.degrees(Cells.number(
                signed ? cell.substring(0, cell.length() - 1).strip() : cell, mark, "The angle"));
    }
}
