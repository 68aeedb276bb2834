package dev.fieldmesh.cli.report;

import dev.fieldmesh.aggregate.Fit;
import dev.fieldmesh.aggregate.Group;
import dev.fieldmesh.io.support.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The results of the groups of a run. Only the JSON can do without any. The first row of each table holds its headings. */
public record GroupsView(List<Group> groups) {
    /** The names of the keys. */
    public List<String> keys() {
        return List.copyOf(groups.get(0).key().keySet());
    }

    /** Each table, and an empty line after it. */
    public List<String> text() {
        List<String> lines = new ArrayList<>();
        for (List<List<String>> rows : tables().values()) {
            TextTable table = new TextTable(keys().size() + 1);
            rows.forEach(table::row);
            lines.addAll(table.lines());
            lines.add("");
        }
        return lines;
    }

    /** The tables that have rows, by their titles. */
    public Map<String, List<List<String>>> tables() {
        boolean weighted = groups.stream().anyMatch(group -> AverageView.isWeighted(group.columns()));
        Map<String, List<List<String>>> tables = new LinkedHashMap<>();
        tables.put("Groups", table(group -> means(group, weighted)));
        tables.put("Histograms of the groups", table(GroupsView::histograms));
        tables.put("Fits of the groups", table(GroupsView::fits));
        tables.values().removeIf(List::isEmpty);
        return tables;
    }

    public List<JsonObject> json() {
        return groups.stream()
                .map(group -> {
                    JsonObject key = new JsonObject();
                    group.key().forEach(key::put);
                    return new JsonObject().put("key", key).putAll(AverageView.json(group.columns(), group.answers()));
                })
                .toList();
    }

    /** How a key's value is shown. */
    public static String shown(String value) {
        return value.isEmpty() ? "(empty)" : value;
    }

    /** Joins the groups' own tables, each row after its keys. A group may lack its table, or the last cells of it. */
    private List<List<String>> table(Function<Group, List<List<String>>> own) {
        List<List<List<String>>> all = groups.stream().map(own).toList();
        List<List<String>> rows = new ArrayList<>();
        List<String> headings = all.stream()
                .filter(table -> !table.isEmpty())
                .map(table -> table.get(0))
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
        for (int group = 0; group < all.size(); group++) {
            List<String> key = groups.get(group).key().values().stream()
                    .map(GroupsView::shown)
                    .toList();
            all.get(group).stream().skip(1).forEach(row -> rows.add(joined(key, row)));
        }
        if (!rows.isEmpty()) {
            rows.add(0, joined(keys(), headings));
        }
        return rows;
    }

    private static List<List<String>> means(Group group, boolean weighted) {
        List<List<String>> means = AverageView.rows(group.columns(), weighted);
        List<List<String>> numbers = new StatisticsView(group.answers()).numbers();
        return IntStream.range(0, means.size())
                .mapToObj(row -> numbers.isEmpty()
                        ? means.get(row)
                        : joined(
                                means.get(row),
                                numbers.get(row).subList(1, numbers.get(row).size())))
                .toList();
    }

    /** A row for each column, where the table of all rows has one for each bin. */
    private static List<List<String>> histograms(Group group) {
        List<List<String>> bins = new StatisticsView(group.answers()).bins();
        return IntStream.range(0, bins.isEmpty() ? 0 : bins.get(0).size())
                .mapToObj(column -> IntStream.range(0, bins.size())
                        .mapToObj(bin ->
                                bin + column == 0 ? "Column" : bins.get(bin).get(column))
                        .toList())
                .toList();
    }

    private static List<List<String>> fits(Group group) {
        List<Fit> fits = new StatisticsView(group.answers()).fits();
        return group.answers().acrossColumns().isEmpty()
                ? List.of()
                : fits.isEmpty() ? List.of(List.of("Term"), List.of("none")) : StatisticsView.coefficients(fits.get(0));
    }

    private static List<String> joined(List<String> start, List<String> end) {
        return Stream.concat(start.stream(), end.stream()).toList();
    }
}
