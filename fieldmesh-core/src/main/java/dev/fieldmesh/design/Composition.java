package dev.fieldmesh.design;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Names;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.linalg.KroneckerMatrix;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import java.util.ArrayList;
import java.util.List;

/** Kronecker products of plans: a large network from small ones, as fast as the slowest of them. */
public final class Composition {
    private Composition() {}

    /**
     * The product, kept as its factors. Its agent (i, j) is numbered i times the second size plus j, and hears
     * (k, l) when i hears k and j hears l. It averages if every factor does. Like any plan, it is verified when used.
     */
    public static Plan of(List<Plan> plans) {
        List<Plan> factors = new ArrayList<>();
        for (int i = 0; i < plans.size(); i++) {
            Plan plan = plans.get(i);
            if (plan.rule() instanceof Rule.Schedule
                    || plan.registers() > plan.agents().size()) {
                throw new BadInputException(
                        "Factor " + (i + 1)
                                + (plan.rule() instanceof Rule.Schedule
                                        ? " is a schedule"
                                        : " has a second register for some agents")
                                + ", and only a fixed matrix with one register for each agent can be composed. Design it with --method fold or classic.");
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
}
