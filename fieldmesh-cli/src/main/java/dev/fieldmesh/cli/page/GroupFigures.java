package dev.fieldmesh.cli.page;

import dev.fieldmesh.aggregate.Average;
import dev.fieldmesh.aggregate.Group;
import dev.fieldmesh.cli.report.AverageView;
import dev.fieldmesh.cli.report.GroupsView;
import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.Phrases;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The part of a page that shows the groups: their means side by side or through time, and their tables. */
final class GroupFigures {
    private static final int MOST_COLUMNS = 6;
    private static final int MOST_GROUPS = 60;
    private static final int MOST_SERIES = 8;
    private static final int MOST_ROWS = 300;

    private GroupFigures() {}

    /** {@code overall} are the averages of all rows, and {@code byTime} says that the last key is the start of an interval. */
    static void add(Page page, GroupsView view, List<Average> overall, boolean byTime) {
        page.fact("Groups", Phrases.number(view.groups().size()));
        int columns = Math.min(MOST_COLUMNS, overall.size());
        for (int column = 0; column < columns; column++) {
            page.add(
                    byTime
                            ? series(view, column, overall.get(column))
                            : means(view, column, overall.get(column))
                                    .widenedIf(column == columns - 1 && column % 2 == 0));
        }
        if (columns < overall.size()) {
            page.omit("The groups are drawn for the first " + columns + " of " + Phrases.count(overall.size(), "column")
                    + ".");
        }
        view.tables()
                .forEach((title, rows) -> page.addLongTable(
                        rows.size() - 1 > MOST_ROWS
                                ? title + ", the first " + MOST_ROWS + " of " + Phrases.count(rows.size() - 1L, "row")
                                : title,
                        rows.subList(0, Math.min(rows.size(), MOST_ROWS + 1))));
    }

    private static Figure means(GroupsView view, int column, Average overall) {
        List<Group> groups = view.groups();
        JsonObject data = new JsonObject()
                .put("across", Phrases.printable(overall.name()))
                .put("overall", mean(overall))
                .put(
                        "groups",
                        groups.stream()
                                .limit(MOST_GROUPS)
                                .map(group -> point(group, column)
                                        .put("label", label(group, view.keys().size())))
                                .toList());
        return new Figure(
                "groups",
                "Mean of " + Phrases.quote(overall.name()) + " by " + Phrases.quoted(view.keys()),
                "Each dot is a group's mean. The dashed line is the mean of all rows.",
                data,
                false,
                groups.size() <= MOST_GROUPS
                        ? List.of()
                        : List.of("Only the first " + MOST_GROUPS + " of " + Phrases.count(groups.size(), "group")
                                + " are drawn."));
    }

    private static Figure series(GroupsView view, int column, Average overall) {
        int others = view.keys().size() - 1;
        String time = view.keys().get(others);
        Map<String, List<Group>> lines = view.groups().stream()
                .collect(Collectors.groupingBy(group -> label(group, others), LinkedHashMap::new, Collectors.toList()));
        boolean zoned = view.groups().get(0).key().getOrDefault(time, "").endsWith("Z");
        JsonObject data = new JsonObject()
                .put("across", zoned ? "Start of the interval, in UTC" : "Start of the interval")
                .put("upward", Phrases.printable(overall.name()))
                .put(
                        "series",
                        lines.entrySet().stream()
                                .limit(MOST_SERIES)
                                .map(line -> new JsonObject()
                                        .put("label", line.getKey())
                                        .put(
                                                "points",
                                                line.getValue().stream()
                                                        .map(group -> point(group, column)
                                                                .put(
                                                                        "time",
                                                                        group.key()
                                                                                .get(time)))
                                                        .toList()))
                                .toList());
        return new Figure(
                "series",
                "Mean of " + Phrases.quote(overall.name()) + " through time",
                "Each point is the mean of one interval. A line breaks where an interval has no reading.",
                data,
                true,
                lines.size() <= MOST_SERIES
                        ? List.of()
                        : List.of("Only the first " + MOST_SERIES + " of " + Phrases.count(lines.size(), "line")
                                + " are drawn."));
    }

    private static JsonObject point(Group group, int column) {
        Average average = group.columns().get(column);
        return new JsonObject()
                .put("mean", mean(average))
                .put(
                        "text",
                        average.mean().map(AverageView::decimal).orElse("none") + ", of "
                                + Phrases.count(average.count(), "reading"));
    }

    private static Optional<Double> mean(Average average) {
        return average.mean().map(mean -> mean.toDecimal(MathContext.DECIMAL64).doubleValue());
    }

    private static String label(Group group, int keys) {
        return Phrases.printable(
                group.key().values().stream().limit(keys).map(GroupsView::shown).collect(Collectors.joining(", ")));
    }
}
