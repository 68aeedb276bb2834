package dev.fieldmesh.io.text;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.io.text.JsonTree.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Lays JSON out as a table: a list of records, rows or numbers, JSON Lines, or an object keyed by name or by column. */
public final class JsonTable {
    private static final List<String> WRAPPERS = List.of("readings", "data", "values");

    private final Table table;
    private final String absent;
    private final Predicate<List<String>> known;
    private boolean keyed;

    private JsonTable(Text text, String absent, Predicate<List<String>> known) {
        table = new Table(text, '\t');
        this.absent = absent;
        this.known = known;
    }

    /**
     * Reads the text. Keys become the header; rows without keys are treated as those of any table.
     *
     * @param absent the cell to write for a null or an absent key
     */
    public static Layout read(
            Text text, String absent, int header, Predicate<List<String>> known, Consumer<String> notes) {
        JsonTree json = new JsonTree(text);
        List<Value> roots = new ArrayList<>();
        while (json.next()) {
            roots.add(json.value());
        }
        JsonTable reader = new JsonTable(text, absent, known);
        if (roots.size() == 1) {
            reader.root(roots.get(0));
        } else {
            reader.list(roots);
        }
        if (!reader.keyed || reader.table.rows() < 2) {
            return Layout.of(reader.table, reader.keyed ? Dialect.HAS_HEADER : header, known, notes);
        }
        return new Layout(reader.table, reader.table.row(0), 0, 1, reader.table.width(0));
    }

    private void root(Value root) {
        List<Value> nested =
                root.items().stream().filter(item -> !item.isScalar()).toList();
        List<Value> lists = nested.stream()
                .filter(item -> item.kind() == '['
                        && !item.items().isEmpty()
                        && !item.items().get(0).isScalar())
                .toList();
        Value wrapped = WRAPPERS.stream()
                .map(root::get)
                .filter(item -> item != null && !item.isScalar())
                .findFirst()
                .orElse(null);
        Value columns = root.get("columns");
        if (root.kind() != '{') {
            list(root.items());
        } else if (lists.size() == 1) {
            Value index = root.get("index");
            if (columns != null
                    && index != null
                    && index.items().size() == lists.get(0).items().size()) {
                indexed(columns, index, lists.get(0));
                return;
            }
            if (columns != null && columns.kind() == '[') {
                keyed = true;
                table.add(cells(columns), columns.line());
            }
            list(lists.get(0).items());
        } else if (nested.size() == root.items().size() && nested.size() > 1 && known.test(root.keys())) {
            byColumn(root);
        } else if (wrapped != null
                && (nested.size() == 1 || nested.size() < root.items().size())) {
            root(wrapped);
        } else {
            records(root.items(), root.keys());
        }
    }

    /** The "split" form of pandas, which keeps the rows' names apart from the rows. */
    private void indexed(Value columns, Value index, Value rows) {
        keyed = true;
        table.add(Stream.concat(Stream.of(""), cells(columns).stream()).toList(), columns.line());
        for (int i = 0; i < rows.items().size(); i++) {
            Value row = rows.items().get(i);
            table.add(
                    Stream.concat(Stream.of(cell(index.items().get(i))), cells(row).stream())
                            .toList(),
                    row.line());
        }
    }

    private void list(List<Value> items) {
        if (items.stream().anyMatch(item -> item.kind() == '{')) {
            records(items, List.of());
        } else {
            items.forEach(item -> table.add(item.isScalar() ? List.of(cell(item)) : cells(item), item.line()));
        }
    }

    private void records(List<Value> items, List<String> names) {
        keyed = true;
        Set<String> headings = new LinkedHashSet<>();
        items.forEach(item -> flatten("", item, (key, cell) -> headings.add(key)));
        List<String> header = new ArrayList<>(names.isEmpty() ? List.of() : List.of("agent"));
        headings.forEach(heading -> header.add(heading.isEmpty() ? "reading" : heading));
        if ((long) headings.size() * items.size()
                > 1_000_000L + 16L * table.text().content().length()) {
            throw new BadInputException(
                    table.text().at(items.get(0).line()),
                    "The records share hardly any keys. Give each record the same keys.");
        }
        table.add(header, items.isEmpty() ? 1 : items.get(0).line());
        for (int i = 0; i < items.size(); i++) {
            Map<String, String> cells = new HashMap<>();
            flatten("", items.get(i), cells::put);
            List<String> row = new ArrayList<>(names.isEmpty() ? List.of() : List.of(names.get(i)));
            headings.forEach(heading -> row.add(cells.getOrDefault(heading, absent)));
            table.add(row, items.get(i).line());
        }
    }

    private void byColumn(Value root) {
        keyed = true;
        table.add(root.keys(), root.line());
        Value first = root.items().get(0);
        for (Value column : root.items()) {
            if (column.items().size() != first.items().size() || !column.keys().equals(first.keys())) {
                throw new BadInputException(
                        table.text().at(column.line()),
                        "This column does not have the same rows as the first. Write null for a missing value.");
            }
        }
        for (int row = 0; row < first.items().size(); row++) {
            int index = row;
            table.add(
                    root.items().stream()
                            .map(column -> cell(column.items().get(index)))
                            .toList(),
                    first.items().get(row).line());
        }
    }

    /** Names nested values by their path, such as "air.temperature" or "reading 2". */
    private void flatten(String path, Value value, BiConsumer<String, String> cells) {
        if (value.isScalar() && (!path.isEmpty() || !value.text().isEmpty())) {
            cells.accept(path, cell(value));
        }
        for (int i = 0; i < value.items().size(); i++) {
            String inner = value.kind() == '['
                    ? (path.isEmpty() ? "reading" : path) + " " + (i + 1)
                    : (path.isEmpty() ? "" : path + ".") + value.keys().get(i);
            flatten(inner, value.items().get(i), cells);
        }
    }

    private List<String> cells(Value row) {
        return row.items().stream().map(this::cell).toList();
    }

    private String cell(Value value) {
        if (!value.isScalar()) {
            throw new BadInputException(
                    table.text().at(value.line()),
                    "Expected a name or a number, but found a nested value. Write a list of records or of rows.");
        }
        return value.text().isBlank() ? absent : value.text();
    }
}
