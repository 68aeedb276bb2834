package dev.fieldmesh.design;

import dev.fieldmesh.analysis.Analysis;
import dev.fieldmesh.analysis.CheckOptions;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Names;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.linalg.KroneckerMatrix;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.plan.GivenWeights;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import dev.fieldmesh.plan.internal.Capacity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Kronecker products of plans: a large network from small ones, as fast as the slowest of them. */
public final class Composition {
    private Composition() {}

    /**
     * The product, kept as its factors. Its agent (i, j) is numbered i times the second size plus j, and hears
     * (k, l) when i hears k and j hears l. It averages if every factor does. Like any plan, it is verified when used.
     * It takes its factors' word for their rounds and scales; {@link #verified} does not.
     *
     * @throws BadInputException if there is no factor, one is a schedule or has further registers, their primes differ, or the product is too large
     */
    public static Plan of(List<Plan> plans) {
        List<Plan> factors = new ArrayList<>();
        for (int i = 0; i < plans.size(); i++) {
            Plan plan = plans.get(i);
            if (plan.rule() instanceof Rule.Schedule
                    || plan.registers() > plan.agents().size()) {
                throw new BadInputException(Message.of("Factor " + (i + 1)
                                + (plan.rule() instanceof Rule.Schedule
                                        ? " is a schedule"
                                        : " has a second register for some agents")
                                + ", and only a fixed matrix with one register for each agent can be composed.")
                        .withRemedy("Design it with ", Setting.METHOD.to(Method.FOLD), " or classic."));
            }
            factors.add(plan);
        }
        Matrix product = KroneckerMatrix.of(
                factors.stream().map(factor -> factor.matrix().orElseThrow()).toList());
        PrimeField field = product.field();
        return Plan.builder(field, Names.numbered(0, product.size()), new Rule.Product(factors))
                .method("kronecker")
                .goal(
                        factors.stream().allMatch(factor -> factor.goal() == Goal.AVERAGE)
                                ? Goal.AVERAGE
                                : Goal.CONSENSUS)
                .rounds(factors.stream().mapToInt(Plan::rounds).max().orElseThrow())
                .outputScale(factors.stream().mapToLong(Plan::outputScale).reduce(1, field::multiply))
                .build();
    }

    /**
     * The product of plans or bare matrices, whose goals, rounds and scales are worked out from their weights. Of the
     * options, the range, seed and effort apply.
     *
     * @param notes hears what of the factors does not carry over
     * @throws BadInputException as {@link #of} does, or if the prime is too small for the range
     * @throws NoAnswerException if a factor reaches no consensus, or the effort is exhausted
     */
    public static Plan verified(List<GivenWeights> factors, DesignOptions options, Consumer<String> notes) {
        List<Plan> given = factors.stream().map(GivenWeights::plan).toList();
        // What cannot be composed at all is refused before any factor is judged.
        Plan unchecked = of(given);
        Map<Plan, Plan> corrected = new HashMap<>();
        for (int i = 0; i < given.size(); i++) {
            int number = i + 1;
            corrected.computeIfAbsent(given.get(i), plan -> corrected(plan, number, options));
        }
        if (given.stream()
                .anyMatch(plan -> plan.maskLinks().isPresent()
                        || (plan.encoding().isPresent() && options.encoding().isEmpty()))) {
            Notes.of(notes)
                    .note(Message.of("A factor's range and masks do not carry over to the product.")
                            .withRemedy(Setting.RANGE, " gives it a range of its own."));
        }
        Plan.Builder product = of(given.stream().map(corrected::get).toList()).toBuilder();
        options.encoding().ifPresent(range -> {
            Capacity.base(unchecked.field(), unchecked.agents().size(), range.span());
            product.encoding(range);
        });
        return product.build();
    }

    private static Plan corrected(Plan factor, int number, DesignOptions options) {
        Analysis analysis =
                Analysis.of(GivenWeights.of(factor), new CheckOptions(false, options.seed(), options.effort()));
        return analysis.correctedPlan()
                .orElseThrow(() -> NoAnswerException.impossible(
                        "Factor " + number + " reaches no consensus, so the product would not either. "
                                + analysis.verdict().reason()));
    }
}
