package dev.fieldmesh.cli.report;

import dev.fieldmesh.AverageRun;
import dev.fieldmesh.aggregate.Answers;
import dev.fieldmesh.aggregate.Average;
import dev.fieldmesh.aggregate.Fraction;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.Phrases;
import dev.fieldmesh.io.support.StatisticsJson;
import dev.fieldmesh.plan.Cost;
import dev.fieldmesh.plan.Plan;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The result of averaging, for people and for programs. */
public record AverageView(AverageRun run) {
    private static final MathContext FOR_PEOPLE = new MathContext(10);
    private static final MathContext FOR_PROGRAMS = new MathContext(17);

    public List<String> text() {
        Topology network = run.planned().network();
        List<String> lines = new ArrayList<>();
        if (!run.groups().isEmpty()) {
            lines.addAll(new GroupsView(run.groups()).text());
            lines.add("All rows together:");
        }
        lines.addAll(table(run.averages().columns()));
        lines.addAll(new StatisticsView(run.answers()).text());
        Cost cost = run.averages().cost();
        lines.add("");
        lines.add(
                network.size() == 1
                        ? "The one agent holds this exact result."
                        : "All " + Phrases.number(network.size()) + " agents hold this exact result.");
        lines.addAll(TextTable.facts()
                .row(
                        "Rounds",
                        run.passes() == 1
                                ? PlanView.rounds(cost.rounds(), run.planned().roundsLowerBound())
                                : Phrases.number(cost.rounds()) + ", in " + Phrases.number(run.passes()) + " passes")
                .row("Messages", Phrases.number(cost.messages()))
                .row("Bits", Phrases.number(cost.bits()))
                .row(
                        "Method",
                        run.planned().plan().method() + ", mod " + run.primes().get(0)
                                + (run.primes().size() == 1
                                        ? ""
                                        : " and " + Phrases.count(run.primes().size() - 1L, "more prime")))
                .lines());
        return lines;
    }

    public JsonObject json() {
        Topology network = run.planned().network();
        Plan plan = run.planned().plan();
        Cost cost = run.averages().cost();
        JsonObject object = new JsonObject()
                .put("agents", network.size())
                .put("links", network.linkCount())
                .put("prime", plan.field().prime())
                .put("primes", run.primes())
                .put("method", plan.method())
                .put("passes", run.passes())
                .put("rounds", cost.rounds())
                .put("rounds_lower_bound", run.planned().roundsLowerBound())
                .put("messages", cost.messages())
                .put("bits", cost.bits())
                .put("agreed", true)
                .putAll(json(run.averages().columns(), run.answers()));
        return object.put("groups", new GroupsView(run.groups()).json());
    }

    /** The key {@code columns}, and those of the statistics that read several columns. */
    static JsonObject json(List<Average> averages, Answers answers) {
        List<JsonObject> columns = json(averages);
        for (int column = 0; column < columns.size(); column++) {
            columns.get(column).putAll(StatisticsJson.of(answers.ofColumn(column)));
        }
        return new JsonObject().put("columns", columns).putAll(StatisticsJson.of(answers.acrossColumns()));
    }

    public static List<JsonObject> json(List<Average> columns) {
        return columns.stream()
                .map(column -> new JsonObject()
                        .put("name", column.name())
                        .put("count", column.count())
                        .put("sum", column.sum().toPlainString())
                        .put("mean", column.mean().map(mean -> mean.toDecimal(FOR_PROGRAMS)))
                        .put("mean_exact", column.mean().map(Fraction::toString))
                        .put("weight", column.weight().toPlainString()))
                .toList();
    }

    public static List<String> table(List<Average> columns) {
        TextTable table = new TextTable(1);
        rows(columns, isWeighted(columns)).forEach(table::row);
        return table.lines();
    }

    public static boolean isWeighted(List<Average> columns) {
        return columns.stream().anyMatch(column -> column.weight().compareTo(BigDecimal.valueOf(column.count())) != 0);
    }

    /** The headings, and a row for each column. */
    public static List<List<String>> rows(List<Average> columns, boolean weighted) {
        return Stream.concat(
                        Stream.of(List.of(
                                "Column",
                                "Mean",
                                "Exact mean",
                                weighted ? "Weighted sum" : "Sum",
                                "Readings",
                                "Total weight")),
                        columns.stream()
                                .map(column -> List.of(
                                        column.name(),
                                        column.mean().map(AverageView::decimal).orElse("none"),
                                        column.mean().map(Fraction::toString).orElse("none"),
                                        column.sum().toPlainString(),
                                        Phrases.number(column.count()),
                                        column.weight().toPlainString())))
                .map(row -> row.subList(0, weighted ? 6 : 5))
                .toList();
    }

    /** The mean's leading digits, with dots where more follow, so that no cut-off number looks exact. */
    public static String decimal(Fraction mean) {
        BigDecimal numerator = new BigDecimal(mean.numerator());
        BigDecimal denominator = new BigDecimal(mean.denominator());
        BigDecimal digits = numerator.divide(
                denominator, Math.max(2, mean.toDecimal(FOR_PEOPLE).scale()), RoundingMode.DOWN);
        return digits.multiply(denominator).compareTo(numerator) == 0
                ? digits.stripTrailingZeros().toPlainString()
                : digits.toPlainString() + "...";
    }
}
