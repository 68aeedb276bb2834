package dev.fieldmesh.io.plan.internal;

import dev.fieldmesh.base.internal.LongList;
import dev.fieldmesh.base.internal.Names;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Encoding;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A plan as JSON. Long lists are produced as they are written. */
public final class PlanWriter {
    static final String FORMAT = "fieldmesh-plan";
    static final int VERSION = 1;

    private PlanWriter() {}

    public static JsonObject toJson(Plan plan) {
        JsonObject json = new JsonObject()
                .put("format", FORMAT)
                .put("version", VERSION)
                .put("prime", plan.field().prime())
                .put("goal", Words.of(plan.goal()))
                .put("method", plan.method())
                .put("rounds", plan.rounds());
        int size = plan.agents().size();
        if (!(plan.rule() instanceof Rule.Product && Names.copyOf(plan.agents()).isDefault())) {
            json.put("agents", plan.agents());
        }
        if (!plan.labels().isEmpty()) {
            json.put(
                    "labels",
                    lazily(() -> IntStream.range(0, size)
                            .mapToObj(agent -> Optional.ofNullable(plan.labels().get(agent)))));
        }
        json.put("owners", LongList.view(plan.registers() - size, k -> plan.owner(size + k)));
        if (plan.rule() instanceof Rule.Fixed fixed) {
            json.put("weights", lazily(() -> triples(fixed.weights())));
        } else if (plan.rule() instanceof Rule.Schedule schedule) {
            json.put(
                    "steps",
                    lazily(() -> schedule.steps().stream()
                            .map(step -> step.stream()
                                    .map(weight -> new long[] {weight.row(), weight.column(), weight.value()})
                                    .toList())));
        } else if (plan.rule() instanceof Rule.Product product) {
            json.put(
                    "factors",
                    product.factors().stream().map(PlanWriter::toJson).toList());
        }
        if (plan.listsInputScale()) {
            json.put("input_scale", LongList.view(size, plan::inputScale));
        }
        json.put("output_scale", plan.outputScale());
        plan.encoding().ifPresent(range -> json.put("encoding", toJson(range)));
        plan.maskLinks()
                .ifPresent(links -> json.put(
                        "mask_links",
                        lazily(() -> IntStream.range(0, size)
                                .boxed()
                                .flatMap(agent -> IntStream.range(0, links.degree(agent))
                                        .map(i -> links.neighbour(agent, i))
                                        .filter(other -> other > agent)
                                        .mapToObj(other -> new int[] {agent, other})))));
        return json;
    }

    public static JsonObject toJson(Encoding range) {
        return new JsonObject()
                .put("low", exactly(range.low()))
                .put("high", exactly(range.high()))
                .put("decimals", range.decimals());
    }

    /** A number where a double would hold it, and otherwise a string. */
    private static Object exactly(BigDecimal value) {
        BigDecimal shortest = new BigDecimal(value.stripTrailingZeros().toPlainString());
        return shortest.precision() <= 15 && shortest.scale() <= 15 ? shortest : shortest.toPlainString();
    }

    private static Stream<long[]> triples(SparseMatrix matrix) {
        return IntStream.range(0, matrix.size())
                .boxed()
                .flatMap(row -> IntStream.range(matrix.rowStart(row), matrix.rowStart(row + 1))
                        .mapToObj(entry -> new long[] {row, matrix.column(entry), matrix.weight(entry)}));
    }

    private static <T> Iterable<T> lazily(Supplier<Stream<T>> elements) {
        return () -> elements.get().iterator();
    }
}
