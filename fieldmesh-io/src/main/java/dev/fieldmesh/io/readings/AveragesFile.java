package dev.fieldmesh.io.readings;

import dev.fieldmesh.AverageRun;
import dev.fieldmesh.aggregate.Answer;
import dev.fieldmesh.aggregate.Answers;
import dev.fieldmesh.aggregate.Average;
import dev.fieldmesh.aggregate.Fit;
import dev.fieldmesh.aggregate.Group;
import dev.fieldmesh.aggregate.Histogram;
import dev.fieldmesh.aggregate.Statistics;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.io.support.Csv;
import dev.fieldmesh.io.support.StatisticsJson;
import dev.fieldmesh.io.support.WholeFile;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes the result of a run as CSV, with a row for each group and column, or without groups for each column.
 *
 * <p>A row holds the group's keys, {@code column}, {@code count}, {@code sum}, {@code mean} and {@code mean_exact}, then the
 * statistics, and last the {@code weight} of a weighted mean. A fit stands in the row of its response. A value that does not
 * exist is an empty cell. Text that starts like a formula gets an apostrophe before it, so that it stays text.
 */
public final class AveragesFile {
    private AveragesFile() {}

    /**
     * Writes a file, whole or not at all.
     *
     * @throws BadInputException if the file cannot be written
     */
    public static void write(AverageRun run, Path file) {
        WholeFile.writeText(file, writer -> write(run, writer));
    }

    /**
     * Writes the table, and leaves {@code writer} open.
     *
     * @throws IOException if the writer fails
     */
    public static void write(AverageRun run, Writer writer) throws IOException {
        List<Group> groups = run.groups();
        boolean weighted = run.averages().columns().stream()
                        .anyMatch(column -> column.weight().compareTo(BigDecimal.valueOf(column.count())) != 0)
                || groups.stream()
                        .flatMap(group -> group.columns().stream())
                        .anyMatch(column -> column.weight().compareTo(BigDecimal.valueOf(column.count())) != 0);
        // All rows together have a value for whatever any group has one for.
        Set<String> headings = new LinkedHashSet<>();
        IntStream.range(0, run.averages().columns().size())
                .forEach(column -> headings.addAll(cells(run.averages().columns(), run.answers(), column, weighted)
                        .keySet()));
        Csv csv = new Csv(writer)
                .row(Stream.concat(
                                groups.stream()
                                        .limit(1)
                                        .flatMap(group -> group.key().keySet().stream())
                                        .map(key -> headings.contains(key) ? key + "_key" : key),
                                headings.stream())
                        .toList());
        for (int part = 0; part < Math.max(1, groups.size()); part++) {
            List<Average> columns = groups.isEmpty()
                    ? run.averages().columns()
                    : groups.get(part).columns();
            for (int column = 0; column < columns.size(); column++) {
                Map<String, Object> cells = cells(
                        columns,
                        groups.isEmpty() ? run.answers() : groups.get(part).answers(),
                        column,
                        weighted);
                List<Object> row = new ArrayList<>(
                        groups.isEmpty() ? List.of() : groups.get(part).key().values());
                headings.forEach(heading -> row.add(cells.getOrDefault(heading, "")));
                csv.row(row);
            }
        }
    }

    private static Map<String, Object> cells(List<Average> columns, Answers answers, int place, boolean weighted) {
        Average column = columns.get(place);
        Map<String, Object> cells = new LinkedHashMap<>();
        cells.put("column", column.name());
        cells.put("count", column.count());
        cells.put("sum", column.sum());
        cells.put("mean", column.mean().map(mean -> mean.toDecimal(new MathContext(17))));
        cells.put("mean_exact", column.mean());
        answers.ofColumn(place).stream().skip(1).forEach(answer -> add(answer, cells));
        answers.acrossColumns().stream()
                .filter(answer -> answer.columns().get(0).equals(column.name()))
                .forEach(answer -> add(answer, cells));
        if (weighted) {
            cells.put("weight", column.weight());
        }
        return cells;
    }

    private static void add(Answer<?> answer, Map<String, Object> cells) {
        String name = answer.statistic().name();
        Object value = answer.value().orElse(null);
        if (value instanceof Histogram histogram) {
            histogram
                    .bins()
                    .forEach(bin -> cells.put(
                            bin.from()
                                    .map(edge -> "from_" + edge.toPlainString())
                                    .orElseGet(() ->
                                            "below_" + bin.to().orElseThrow().toPlainString()),
                            bin.count()));
        } else if (value instanceof Fit fit) {
            fit.coefficients()
                    .forEach(coefficient ->
                            cells.put(name + "_" + coefficient.name(), StatisticsJson.number(coefficient.value())));
            cells.put(name + "_r_squared", fit.rSquared().flatMap(StatisticsJson::number));
        } else {
            cells.put(
                    name,
                    value == null
                            ? ""
                            : StatisticsJson.number(value)
                                    .<Object>map(number -> number)
                                    .orElse(value));
            if (answer.statistic().equals(Statistics.variance())) {
                cells.put(name + "_exact", answer.value());
            }
        }
    }
}
