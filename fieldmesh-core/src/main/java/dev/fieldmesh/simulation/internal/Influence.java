package dev.fieldmesh.simulation.internal;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import dev.fieldmesh.plan.Weight;
import dev.fieldmesh.plan.internal.Plans;
import java.util.List;

/** Runs a plan backwards, to learn exactly what the first agent's final value is made of. */
public final class Influence {
    private Influence() {}

    /** The coefficient of each register's starting value in the first agent's value after {@code rounds} rounds. */
    public static long[] onFirstAgent(Plan plan, int rounds, Effort effort) {
        if (!(plan.rule() instanceof Rule.Schedule schedule)) {
            return Run.fromRegisters(
                            Plans.bare(plan.matrix().orElseThrow().transposed()),
                            1,
                            (register, column) -> register == 0 ? 1 : 0)
                    .advanceTo(rounds, effort, "tracing the result")
                    .column(0, plan.registers());
        }
        PrimeField field = plan.field();
        long[] shares = new long[plan.registers()];
        shares[0] = 1;
        for (int round = Math.min(rounds, plan.rounds()) - 1; round >= 0; round--) {
            List<Weight> step = schedule.steps().get(round);
            long[] terms = step.stream()
                    .mapToLong(weight -> field.multiply(weight.value(), shares[weight.row()]))
                    .toArray();
            step.forEach(weight -> shares[weight.row()] = 0);
            for (int i = 0; i < terms.length; i++) {
                shares[step.get(i).column()] = field.add(shares[step.get(i).column()], terms[i]);
            }
        }
        return shares;
    }
}
