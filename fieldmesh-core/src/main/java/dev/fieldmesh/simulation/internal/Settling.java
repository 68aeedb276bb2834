package dev.fieldmesh.simulation.internal;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Plans;
import java.util.OptionalInt;
import java.util.SplittableRandom;

/** Measures the rounds of a matrix whose rows sum to 1, where a state that agrees stays agreed. */
public final class Settling {
    private Settling() {}

    /** The round by which random states agree, if within {@code limit}; too low with probability below 2^-64. */
    public static OptionalInt rounds(Matrix matrix, int limit, SplittableRandom random, Effort effort) {
        Plan plan = Plans.bare(matrix);
        int needed = Run.columnsForCertainty(matrix.field());
        int rounds = 0;
        for (int done = 0; done < needed; ) {
            // A lone first column rejects most slow matrices at a fraction of the cost.
            int width = done == 0 ? 1 : Math.min(needed - done, Run.batchWidth(plan));
            Run run = Run.fromRegisters(
                    plan,
                    width,
                    (register, column) -> random.nextLong(matrix.field().prime()));
            while (run.disagreeingColumn(matrix.size()) >= 0) {
                if (run.round() >= limit) {
                    return OptionalInt.empty();
                }
                effort.checkpoint("measuring the rounds", run.round(), limit);
                run.advance();
            }
            rounds = Math.max(rounds, run.round());
            done += width;
        }
        return OptionalInt.of(rounds);
    }
}
