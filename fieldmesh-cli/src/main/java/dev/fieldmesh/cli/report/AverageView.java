package dev.fieldmesh.cli.report;

import dev.fieldmesh.AverageRun;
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

/** The result of averaging, for people and for programs. */
public record AverageView(AverageRun run) {
    private static final MathContext FOR_PEOPLE = new MathContext(10);
    private static final MathContext FOR_PROGRAMS = new MathContext(17);

    public List<String> text() {
        Topology network = run.planned().network();
        List<String> lines = new ArrayList<>(table(run.averages().columns()));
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
        List<JsonObject> columns = json(run.averages().columns());
        for (int column = 0; column < columns.size(); column++) {
            columns.get(column).putAll(StatisticsJson.of(run.answers().ofColumn(column)));
        }
        return new JsonObject()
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
                .put("columns", columns)
                .putAll(StatisticsJson.of(run.answers().acrossColumns()));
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
        boolean weighted =
                columns.stream().anyMatch(column -> column.weight().compareTo(BigDecimal.valueOf(column.count())) != 0);
        int shown = weighted ? 6 : 5;
        TextTable table = new TextTable(1)
                .row(List.of(
                                "Column",
                                "Mean",
                                "Exact mean",
                                weighted ? "Weighted sum" : "Sum",
                                "Readings",
                                "Total weight")
                        .subList(0, shown));
        for (Average column : columns) {
            table.row(List.of(
                            column.name(),
                            column.mean().map(AverageView::decimal).orElse("none"),
                            column.mean().map(Fraction::toString).orElse("none"),
                            column.sum().toPlainString(),
                            Phrases.number(column.count()),
                            column.weight().toPlainString())
                    .subList(0, shown));
        }
        return table.lines();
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
