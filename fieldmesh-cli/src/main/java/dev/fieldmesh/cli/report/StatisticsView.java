package dev.fieldmesh.cli.report;

import dev.fieldmesh.aggregate.Answer;
import dev.fieldmesh.aggregate.Answers;
import dev.fieldmesh.aggregate.Fit;
import dev.fieldmesh.aggregate.Fraction;
import dev.fieldmesh.aggregate.Histogram;
import dev.fieldmesh.aggregate.SquareRoot;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.io.support.Phrases;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The statistics beyond the mean, as tables for people. The first row of each table holds its headings. */
public record StatisticsView(Answers answers) {
    private static final int DIGITS = 10;

    /** The terms of a polynomial cancel each other, so its coefficients are of no use with few digits. */
    private static final int DIGITS_OF_A_FIT = 16;

    /** Each table after an empty line. */
    public List<String> text() {
        List<String> lines = new ArrayList<>();
        addTable(lines, numbers());
        addTable(lines, bins());
        for (Fit fit : fits()) {
            addTable(lines, coefficients(fit));
            lines.add("");
            lines.addAll(quality(fit).lines());
        }
        if (!reasons().isEmpty()) {
            lines.add("");
            reasons().forEach(reason -> lines.add(Phrases.printable(reason)));
        }
        return lines;
    }

    /** A row for each column, with its statistics that are one number; empty if there are none. */
    public List<List<String>> numbers() {
        List<List<String>> rows = new ArrayList<>();
        for (int column = 0; column < answers.columns().size(); column++) {
            List<Answer<?>> shown = answers.ofColumn(column).stream()
                    .skip(1)
                    .filter(answer -> !answer.statistic().name().equals("histogram"))
                    .toList();
            if (shown.isEmpty()) {
                return List.of();
            }
            if (column == 0) {
                rows.add(row(
                        "Column",
                        shown.stream().map(answer -> heading(answer.statistic().name()))));
            }
            rows.add(row(answers.columns().get(column), shown.stream().map(answer -> number(answer.value(), DIGITS))));
        }
        return rows;
    }

    /** The histogram of each column that has one, by the column's place. */
    public Map<Integer, Histogram> histograms() {
        Map<Integer, Histogram> histograms = new LinkedHashMap<>();
        for (int column = 0; column < answers.columns().size(); column++) {
            for (Answer<?> answer : answers.ofColumn(column)) {
                if (answer.value().orElse(null) instanceof Histogram histogram) {
                    histograms.put(column, histogram);
                }
            }
        }
        return histograms;
    }

    /** A row for each bin, with its count in each column; empty if there is no histogram. */
    public List<List<String>> bins() {
        Map<Integer, Histogram> histograms = histograms();
        if (histograms.isEmpty()) {
            return List.of();
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("Readings", histograms.keySet().stream().map(answers.columns()::get)));
        List<Histogram.Bin> bins = histograms.values().iterator().next().bins();
        IntStream.range(0, bins.size())
                .forEach(bin -> rows.add(row(
                        label(bins.get(bin)),
                        histograms.values().stream()
                                .map(histogram ->
                                        Phrases.number(histogram.bins().get(bin).count())))));
        return rows;
    }

    public List<Fit> fits() {
        return answers.acrossColumns().stream()
                .flatMap(answer -> answer.value().stream())
                .filter(Fit.class::isInstance)
                .map(Fit.class::cast)
                .toList();
    }

    /** Why values are missing, each said once. */
    public List<String> reasons() {
        return Stream.concat(
                        IntStream.range(0, answers.columns().size())
                                .boxed()
                                .flatMap(column ->
                                        answers.ofColumn(column).stream().skip(1)),
                        answers.acrossColumns().stream())
                .flatMap(answer -> answer.reason().stream())
                .map(Message::toString)
                .distinct()
                .toList();
    }

    public static List<List<String>> coefficients(Fit fit) {
        return Stream.concat(
                        Stream.of(List.of("Term", "Coefficient", "Standard error")),
                        fit.coefficients().stream()
                                .map(coefficient -> List.of(
                                        coefficient.name(),
                                        number(Optional.of(coefficient.value()), DIGITS_OF_A_FIT),
                                        number(coefficient.standardError(), DIGITS))))
                .toList();
    }

    public static TextTable quality(Fit fit) {
        return TextTable.facts()
                .row("Fit", fit.formula() + ", over " + Phrases.count(fit.count(), "row"))
                .row("R squared", number(fit.rSquared(), DIGITS))
                .row("Residual deviation", number(fit.residualDeviation(), DIGITS));
    }

    public static String label(Histogram.Bin bin) {
        Optional<String> end = bin.to().map(edge -> "below " + edge.toPlainString());
        return bin.from()
                .map(edge ->
                        edge.toPlainString() + end.map(words -> " to " + words).orElse(" and above"))
                .orElseGet(end::orElseThrow);
    }

    /** The leading digits, with dots where more follow, so that no cut-off number looks exact. */
    private static String number(Optional<?> found, int digits) {
        Object value = found.orElse(null);
        if (value instanceof Fraction fraction) {
            return cut(fraction::toDecimal, digits);
        }
        if (value instanceof SquareRoot root) {
            return cut(root::toDecimal, digits);
        }
        return value instanceof BigDecimal decimal ? decimal.toPlainString() : Objects.toString(value, "none");
    }

    private static String cut(Function<MathContext, BigDecimal> value, int digits) {
        BigDecimal rough = value.apply(new MathContext(digits, RoundingMode.DOWN));
        // No digit before the point is cut off.
        int precision = Math.max(digits, rough.precision() - rough.scale() + 2);
        BigDecimal down = value.apply(new MathContext(precision, RoundingMode.DOWN));
        return down.compareTo(value.apply(new MathContext(precision, RoundingMode.UP))) == 0
                ? down.stripTrailingZeros().toPlainString()
                : down.setScale(down.scale() + precision - down.precision(), RoundingMode.UNNECESSARY)
                                .toPlainString() + "...";
    }

    private static String heading(String name) {
        return name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    }

    private static List<String> row(String first, Stream<String> rest) {
        return Stream.concat(Stream.of(first), rest).toList();
    }

    private static void addTable(List<String> lines, List<List<String>> rows) {
        if (!rows.isEmpty()) {
            TextTable table = new TextTable(1);
            rows.forEach(table::row);
            lines.add("");
            lines.addAll(table.lines());
        }
    }
}
