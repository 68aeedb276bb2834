package dev.fieldmesh.simulation;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.internal.Run;

/** Plays every agent in memory. The sums are read from the final registers, once those are seen to agree. */
final class Engine implements Summation {
    @Override
    public long[] sum(Plan plan, long[] inputs, int width, Effort effort) {
        long[] sums = new long[width];
        for (int first = 0; first < width; first += Run.batchWidth(plan)) {
            int offset = first;
            Run run = Run.fromReadings(
                    plan,
                    Math.min(width - first, Run.batchWidth(plan)),
                    (agent, column) -> inputs[agent * width + offset + column]);
            if (run.advanceTo(plan.rounds(), effort, "running the rounds")
                            .disagreeingColumn(plan.agents().size())
                    >= 0) {
                throw NoAnswerException.impossible("The agents do not agree after the plan's "
                        + Words.count(plan.rounds(), "round") + ", so there is no result. Design the plan again.");
            }
            for (int column = 0; column < run.width(); column++) {
                sums[first + column] = plan.field().multiply(run.value(0, column), plan.outputScale());
            }
        }
        return sums;
    }
}
