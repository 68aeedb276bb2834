package dev.fieldmesh.io.text;

import dev.fieldmesh.base.Assumption;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.base.internal.Names;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.JsonTree.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lays JSON out as a table: a list of records, rows or numbers, JSON Lines, or an object keyed by name or by column.
 * These include every orient of pandas. The keys of the rows make a first column with no heading, as in its CSV.
 */
final class JsonTable {
    private static final List<String> WRAPPERS = List.of("readings", "data", "values", "result", "value");

    private final Table table;
    private final Subject subject;
    private final Consumer<String> notes;

    private JsonTable(Text text, Subject subject, Consumer<String> notes) {
        table = new Table(text, '\t');
        this.subject = subject;
        this.notes = notes;
    }

    /** Keys become the header; rows without keys are left to be treated as those of any table. */
    static Table read(Text text, Subject subject, Consumer<String> notes) {
        List<Value> roots = JsonTree.roots(text);
        JsonTable reader = new JsonTable(text, subject, notes);
        if (roots.size() == 1) {
            reader.root(roots.get(0));
        } else {
            reader.list(roots);
        }
        return reader.table;
    }

    private void root(Value root) {
        if (root.kind() != '{') {
            list(root.items());
            return;
        }
        if (pandas(root)) {
            return;
        }
        List<Value> nested =
                root.items().stream().filter(item -> !item.isScalar()).toList();
        List<Value> lists = nested.stream().filter(JsonTable::holdsRows).toList();
        Value wrapped = WRAPPERS.stream()
                .map(root::get)
                .filter(item -> item != null && !item.isScalar())
                .findFirst()
                .orElse(null);
        boolean allNested = nested.size() == root.items().size() && !nested.isEmpty();
        Value columns = root.get("columns");
        boolean known = allNested && nested.size() > 1 && subject.isHeader(root.keys());
        if (lists.size() == 1 && !(known && hasEvenColumns(root))) {
            Value headings = columns != null && columns.kind() == '[' ? columns : headingsBeside(lists.get(0), nested);
            noteLeftOut(root, lists.get(0), headings);
            if (headings != null) {
                table.addKeys(cells(headings), headings.line());
            }
            list(lists.get(0).items());
        } else if (known) {
            byColumn(root);
        } else if (wrapped != null && (nested.size() == 1 || !allNested)) {
            noteLeftOut(root, wrapped, null);
            root(wrapped);
        } else if (allNested
                && hasEvenColumns(root)
                && !subject.isHeader(nested.get(0).keys())
                && subject.keysAreColumns(root.keys(), rowKeys(nested.get(0)))) {
            byColumn(root);
        } else {
            table.markKeyedRows();
            records(root.items(), root.keys());
        }
    }

    private static boolean holdsRows(Value value) {
        return value.kind() == '['
                && !value.items().isEmpty()
                && !value.items().get(0).isScalar();
    }

    private static boolean hasEvenColumns(Value root) {
        Value first = root.items().get(0);
        return root.items().stream()
                .allMatch(column -> column.items().size() == first.items().size()
                        && column.keys().equals(first.keys()));
    }

    private static List<String> rowKeys(Value column) {
        return column.kind() == '{'
                ? column.keys()
                : Names.numbered(0, column.items().size());
    }

    /** A list of texts beside rows heads them if it has one text for each cell, and the rows have no header of their own. */
    private @Nullable Value headingsBeside(Value rows, List<Value> others) {
        Value first = rows.items().get(0);
        if (first.kind() != '['
                || first.items().stream()
                        .allMatch(cell -> cell.kind() == Value.STRING && !Numbers.isNumber(cell.text()))) {
            return null;
        }
        Set<String> cells = rows.items().stream()
                .flatMap(row -> row.items().stream().limit(2))
                .map(Value::text)
                .collect(Collectors.toSet());
        List<Value> fitting = others.stream()
                .filter(list -> isTuple(list)
                        && list.items().size() == first.items().size()
                        && Set.copyOf(cells(list)).size() == list.items().size())
                .filter(list -> list.items().stream()
                        .allMatch(name ->
                                name.kind() == Value.STRING && !name.text().isEmpty() && !cells.contains(name.text())))
                .filter(list -> !list.items().stream().skip(1).allMatch(name -> Vocabulary.isUnit(name.text())))
                .toList();
        if (fitting.size() > 1) {
            Notes.of(notes)
                    .assume(Assumption.of(Message.of(
                                    table.text().at(fitting.get(0).line()) + ": " + Words.quoted(cells(fitting.get(0)))
                                            + " were taken for the headings, though another list fits too.")
                            .withRemedy("Call the right list \"columns\".")));
        }
        return fitting.isEmpty() ? null : fitting.get(0);
    }

    private void noteLeftOut(Value root, Value taken, @Nullable Value headings) {
        List<String> others = IntStream.range(0, root.keys().size())
                .filter(i -> !root.items().get(i).items().isEmpty()
                        && !root.items().get(i).equals(taken)
                        && !root.items().get(i).equals(headings))
                .mapToObj(root.keys()::get)
                .filter(key -> !key.equalsIgnoreCase("columns"))
                .toList();
        if (!others.isEmpty()) {
            notes.accept(table.text().at(taken.line()) + ": The table was read from here, and " + Words.quoted(others)
                    + " left out.");
        }
    }

    /** Reads the orients "split" and "table", which describe their rows apart from them. Returns whether it is one. */
    private boolean pandas(Value root) {
        Value data = root.get("data");
        Value schema = root.get("schema");
        Value index = root.get("index");
        Value columns = root.get("columns");
        if (data == null || data.kind() != '[') {
            return false;
        }
        if (schema != null && schema.get("fields") != null) {
            Value key = schema.get("primaryKey");
            boolean unnamed = key != null
                    && key.items().size() == 1
                    && Vocabulary.isCounter(key.items().get(0).text());
            records(
                    data.items(),
                    List.of(),
                    key != null && unnamed ? key.items().get(0).text() : null);
            return true;
        }
        if (index == null || index.kind() != '[' || (columns == null && root.get("name") == null)) {
            return false;
        }
        if (index.items().size() != data.items().size()) {
            throw new BadInputException(
                    table.text().at(index.line()),
                    "The index does not have one entry for each row of the data. Export the table again.");
        }
        Value name = root.get("name");
        List<String> headings = columns != null
                ? cells(columns)
                : List.of(name == null || name.text().isEmpty() ? "reading" : name.text());
        table.addKeys(withKey("", headings), root.line());
        for (int i = 0; i < data.items().size(); i++) {
            Value row = data.items().get(i);
            table.add(
                    withKey(cell(index.items().get(i)), columns == null ? List.of(cell(row)) : cells(row)), row.line());
        }
        return true;
    }

    private static List<String> withKey(String key, List<String> cells) {
        return Stream.concat(Stream.of(key), cells.stream()).toList();
    }

    private void list(List<Value> items) {
        if (items.size() == 1
                && items.get(0).kind() == '{'
                && !subject.namesAgents(items.get(0).keys().stream()
                        .filter(key -> !key.equals("name"))
                        .toList())
                && items.get(0).items().stream().filter(JsonTable::holdsRows).count() == 1) {
            // Databases answer a query with a list of one result, which holds the table.
            root(items.get(0));
        } else if (items.stream().anyMatch(item -> item.kind() == '{')) {
            records(items, List.of());
        } else {
            items.forEach(item -> table.add(item.isScalar() ? List.of(cell(item)) : cells(item), item.line()));
        }
    }

    private void records(List<Value> items, List<String> names) {
        records(items, names, null);
    }

    /** {@code index} is the key under which pandas wrote an index that has no name. */
    private void records(List<Value> items, List<String> names, @Nullable String index) {
        Set<String> headings = new LinkedHashSet<>();
        items.forEach(item -> flatten("", item, (key, cell) -> headings.add(key)));
        List<String> header = new ArrayList<>(names.isEmpty() ? List.of() : List.of(""));
        headings.forEach(heading -> header.add(heading.equals(index) ? "" : heading.isEmpty() ? "reading" : heading));
        if ((long) headings.size() * items.size()
                > 1_000_000L + 16L * table.text().content().length()) {
            throw new BadInputException(
                    table.text().at(items.get(0).line()),
                    "The records share hardly any keys. Give each record the same keys.");
        }
        table.addKeys(header, items.isEmpty() ? 1 : items.get(0).line());
        for (int i = 0; i < items.size(); i++) {
            Map<String, String> cells = new HashMap<>();
            flatten("", items.get(i), cells::put);
            List<String> row = new ArrayList<>(names.isEmpty() ? List.of() : List.of(names.get(i)));
            headings.forEach(heading -> row.add(cells.getOrDefault(heading, subject.absent())));
            table.add(row, items.get(i).line());
        }
    }

    private void byColumn(Value root) {
        Value first = root.items().get(0);
        for (Value column : root.items()) {
            if (column.items().size() != first.items().size() || !column.keys().equals(first.keys())) {
                throw new BadInputException(
                        table.text().at(column.line()),
                        "This column does not have the same rows as the first. Write null for a missing value.");
            }
        }
        boolean keysMatter = first.kind() == '{'
                && !subject.namesAgents(root.keys())
                && !(subject.isHeader(root.keys()) && RowNames.arePositions(first.keys()));
        table.addKeys(keysMatter ? withKey("", root.keys()) : root.keys(), root.line());
        for (int row = 0; row < first.items().size(); row++) {
            int index = row;
            List<String> cells = root.items().stream()
                    .map(column -> cell(column.items().get(index)))
                    .toList();
            table.add(
                    keysMatter ? withKey(first.keys().get(row), cells) : cells,
                    first.items().get(row).line());
        }
    }

    /** Names nested values by their path, such as "air.temperature" or "reading 2". */
    private void flatten(String path, Value value, BiConsumer<String, String> cells) {
        if (value.isScalar()
                ? !path.isEmpty() || !value.text().isEmpty()
                : isTuple(value) && subject.isName(path, value.asName())) {
            cells.accept(path, cell(value));
            return;
        }
        for (int i = 0; i < value.items().size(); i++) {
            String inner = value.kind() == '['
                    ? (path.isEmpty() ? "reading" : path) + " " + (i + 1)
                    : (path.isEmpty() ? "" : path + ".") + value.keys().get(i);
            flatten(inner, value.items().get(i), cells);
        }
    }

    private static boolean isTuple(Value value) {
        return value.kind() == '['
                && !value.items().isEmpty()
                && value.items().stream().allMatch(Value::isScalar);
    }

    /** An object at the end of a row holds details, such as those that networkx gives a link. */
    private List<String> cells(Value row) {
        return IntStream.range(0, row.items().size())
                .mapToObj(i -> i > 1
                                && i == row.items().size() - 1
                                && row.items().get(i).kind() == '{'
                        ? "{...}"
                        : cell(row.items().get(i)))
                .toList();
    }

    private String cell(Value value) {
        if (!value.isScalar() && !isTuple(value)) {
            throw new BadInputException(
                    table.text().at(value.line()),
                    "Expected a name or a number, but found a nested value. Write a list of records or of rows.");
        }
        return value.asName().isBlank() ? subject.absent() : value.asName();
    }
}
