package dev.fieldmesh.cli.page;

import dev.fieldmesh.baseline.internal.Comparison;
import dev.fieldmesh.baseline.internal.Contender;
import dev.fieldmesh.baseline.internal.Usage;
import dev.fieldmesh.cli.report.CompareView;
import dev.fieldmesh.io.json.internal.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** The page of {@code compare}. */
public final class ComparePage {
    private ComparePage() {}

    public static Page of(CompareView view) {
        Comparison comparison = view.comparison();
        return new Page("compare", view.verdict(), true)
                .table(view.costs().rows())
                .facts(view.facts())
                .add(figure(
                        comparison,
                        "Rounds",
                        Usage::rounds,
                        comparison.roundsLowerBound(),
                        "Until every agent has the answer."))
                .add(figure(comparison, "Bits", Usage::bits, 0, "Sent by all agents together."))
                .add(figure(
                        comparison,
                        "Bits at the busiest agent",
                        Usage::busiestBits,
                        0,
                        "The most that any one agent sends."))
                .add(figure(comparison, "Bits of memory", Usage::memoryBits, 0, "The most that any one agent holds."))
                .addLines(
                        "How each method was run",
                        view.remarks().rows().stream()
                                .flatMap(row -> Stream.of(row.get(0), " " + row.get(1)))
                                .toList());
    }

    private static Figure figure(
            Comparison comparison, String measure, ToLongFunction<Usage> cost, int bound, String caption) {
        List<JsonObject> rows = new ArrayList<>();
        List<String> notRun = new ArrayList<>();
        for (Contender method : comparison.methods()) {
            method.usage()
                    .ifPresentOrElse(
                            usage -> rows.add(new JsonObject()
                                    .put("name", method.name())
                                    .put("value", cost.applyAsLong(usage))
                                    .put("outcome", outcome(method))),
                            () -> notRun.add(method.name()));
        }
        return new Figure(
                "methods",
                measure,
                caption + (notRun.isEmpty() ? "" : " Not run: " + String.join(", ", notRun) + "."),
                new JsonObject().put("rows", rows).put("bound", bound).put("measure", measure),
                false,
                List.of());
    }

    private static String outcome(Contender method) {
        return !method.finished() ? "unfinished" : method.exact() ? "exact" : "approximate";
    }
}
