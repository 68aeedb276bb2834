package dev.fieldmesh.io.pose;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.DecimalMark;
import dev.fieldmesh.io.text.Dialect;
import dev.fieldmesh.io.text.Layout;
import dev.fieldmesh.io.text.Table;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.pose.Measurement;
import dev.fieldmesh.pose.Measurements;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table with an angle in each row: a measurement between two agents, or one agent's heading. */
final class AngleTable {
    private static final List<String> FROM = List.of("from", "source", "src", "i");
    private static final List<String> TO = List.of("to", "target", "dst", "j");
    private static final List<String> AGENT = List.of("agent", "camera", "id", "name", "node");
    private static final List<String> WEIGHT = List.of("weight", "weights", "w", "information", "precision");
    private static final List<String> ANGLE = Stream.of("angle", "heading", "theta", "dtheta", "yaw", "")
            .flatMap(name -> Stream.of("", "deg", "degrees", "rad", "radians").map(unit -> name + unit))
            .filter(key -> !key.isEmpty())
            .toList();

    private final Table table;
    private final Layout layout;
    /** The columns of the agents, and then that of the angle. */
    private final int[] columns;

    private final int weight;
    private final AngleUnit unit;
    private final char mark;
    /** Whether all ids are whole numbers, so that 7.0 is the agent 7 and no name like 7.1. */
    private final boolean numbered;

    private AngleTable(Text text, List<List<String>> roles, @Nullable AngleUnit asked, Consumer<String> notes) {
        table = Table.split(text, notes);
        layout = Layout.of(
                table,
                Dialect.DETECT_HEADER,
                row -> roles.stream()
                                .filter(keys -> Layout.find(row, keys) >= 0)
                                .count()
                        >= 2,
                notes);
        columns = roles.stream()
                .mapToInt(keys -> Layout.find(layout.names(), keys))
                .toArray();
        boolean weighted = roles.size() == 3;
        weight = !weighted
                ? -1
                : layout.names().isEmpty() ? (anyRowIsWider(3) ? 3 : -1) : Layout.find(layout.names(), WEIGHT);
        for (int role = 0, free = 0; role < columns.length; role++) {
            while (columns[role] < 0) {
                columns[role] = used(free) ? -1 : free;
                free++;
            }
        }
        Location header = layout.headerRow() < 0 ? text.at(0) : table.location(layout.headerRow());
        unit = AngleUnit.of(layout.name(angleColumn()), asked, header);
        List<String> unused = IntStream.range(0, layout.names().size())
                .filter(column -> !used(column))
                .mapToObj(layout::name)
                .toList();
        if (!unused.isEmpty()) {
            notes.accept(header + ": Did not use " + Words.quoted(unused) + "."
                    + (weighted && weight < 0 ? " A column of weights must be called weight." : ""));
        }
        DecimalMark marks = new DecimalMark(table);
        for (int row = layout.first(); row < table.rows(); row++) {
            marks.observe(table.cell(row, angleColumn()), row);
            marks.observe(weight < 0 ? "" : table.cell(row, weight), row);
        }
        mark = marks.decide(notes);
        numbered = IntStream.range(layout.first(), table.rows())
                .allMatch(row -> Arrays.stream(columns, 0, columns.length - 1)
                        .allMatch(column -> Numbers.whole(Words.plainWhole(table.cell(row, column))) >= 0));
    }

    static Measurements measurements(Text text, @Nullable AngleUnit unit, Consumer<String> notes) {
        AngleTable source = new AngleTable(text, List.of(FROM, TO, ANGLE), unit, notes);
        List<Measurement> measurements = new ArrayList<>();
        source.forEachRow(
                "from, to, angle and perhaps weight",
                row -> measurements.add(new Measurement(
                        source.agent(row, 0),
                        source.agent(row, 1),
                        source.degrees(row),
                        source.weight < 0
                                ? 1
                                : Cells.number(source.table.cell(row, source.weight), source.mark, "The weight")
                                        .doubleValue())));
        return Measurements.of(measurements);
    }

    static Map<String, BigDecimal> headings(Text text, @Nullable AngleUnit unit, Consumer<String> notes) {
        AngleTable source = new AngleTable(text, List.of(AGENT, ANGLE), unit, notes);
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
        int most = layout.names().isEmpty()
                ? columns.length + (weight < 0 ? 0 : 1)
                : layout.names().size();
        for (int row = layout.first(); row < table.rows(); row++) {
            try {
                int here = row;
                if (table.width(row) > most
                        || Arrays.stream(columns)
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

    private boolean anyRowIsWider(int width) {
        return IntStream.range(layout.first(), table.rows()).anyMatch(row -> table.width(row) > width);
    }

    private boolean used(int column) {
        return column == weight || Arrays.stream(columns).anyMatch(taken -> taken == column);
    }

    private int angleColumn() {
        return columns[columns.length - 1];
    }

    private String agent(int row, int role) {
        String cell = table.cell(row, columns[role]);
        return numbered ? Words.plainWhole(cell) : cell;
    }

    private BigDecimal degrees(int row) {
        String cell = table.cell(row, angleColumn());
        boolean signed = unit == AngleUnit.DEGREES && cell.endsWith("\u00B0");
        return unit.degrees(Cells.number(
                signed ? cell.substring(0, cell.length() - 1).strip() : cell, mark, "The angle"));
    }
}
