package dev.fieldmesh.cli.report;

import dev.fieldmesh.cli.terminal.Flags;
import dev.fieldmesh.io.readings.ReadingsSummary;
import dev.fieldmesh.io.schema.Schema;
import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.Phrases;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a table of readings was read, and which agents it names. */
public record ReadingsView(ReadingsSummary summary) {
    public List<String> text() {
        Schema schema = summary.schema();
        TextTable facts = TextTable.facts().row("Rows", Phrases.number(summary.rows()));
        schema.delimiter()
                .value()
                .ifPresent(mark -> facts.row("Delimiter", with(Flags.value(mark), schema.delimiter())));
        OptionalInt header = schema.headerLine().value();
        facts.row("Header", with(header.isPresent() ? "line " + header.getAsInt() : "none", schema.headerLine()))
                .row("Decimal mark", with(Flags.value(schema.decimalMark().value()), schema.decimalMark()))
                .row(summary.byOrder() ? "Matched by position" : "Matched agents", listed(summary.matchedAgents()))
                .row("Without a row", listed(summary.agentsWithoutRows()))
                .row("Unknown names", listed(summary.unknownNames()));
        TextTable columns = new TextTable(4).row("Column", "Heading", "Role", "Basis");
        for (int column = 0; column < schema.headings().size(); column++) {
            Schema.Decision<Schema.Role> role = schema.roles().get(column);
            columns.row(
                    Integer.toString(column + 1),
                    schema.headings().get(column),
                    Phrases.of(role.value()),
                    Phrases.of(role.basis()));
        }
        return Stream.of(List.of(""), facts.lines(), List.of(""), columns.lines())
                .flatMap(List::stream)
                .toList();
    }

    public JsonObject json() {
        Schema schema = summary.schema();
        return new JsonObject()
                .put("rows", summary.rows())
                .put("delimiter", decision(schema.delimiter().value().map(String::valueOf), schema.delimiter()))
                .put("header_line", decision(schema.headerLine().value(), schema.headerLine()))
                .put(
                        "decimal_mark",
                        decision(String.valueOf(schema.decimalMark().value()), schema.decimalMark()))
                .put(
                        "columns",
                        IntStream.range(0, schema.headings().size())
                                .mapToObj(column -> new JsonObject()
                                        .put("heading", schema.headings().get(column))
                                        .put(
                                                "role",
                                                Phrases.of(schema.roles()
                                                        .get(column)
                                                        .value()))
                                        .put(
                                                "basis",
                                                Phrases.of(schema.roles()
                                                        .get(column)
                                                        .basis())))
                                .toList())
                .put("by_order", summary.byOrder())
                .put("matched_agents", summary.matchedAgents())
                .put("agents_without_rows", summary.agentsWithoutRows())
                .put("unknown_names", summary.unknownNames());
    }

    private static JsonObject decision(Object value, Schema.Decision<?> decision) {
        return new JsonObject().put("value", value).put("basis", Phrases.of(decision.basis()));
    }

    private static String with(String value, Schema.Decision<?> decision) {
        return value + " (" + Phrases.of(decision.basis()) + ")";
    }

    private static String listed(List<String> names) {
        return names.isEmpty() ? "none" : Phrases.number(names.size()) + ": " + Phrases.quoted(names);
    }
}
