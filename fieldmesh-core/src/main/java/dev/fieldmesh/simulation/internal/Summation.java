package dev.fieldmesh.simulation.internal;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.plan.Plan;

/** A way to have a network's agents sum residues by following a plan. */
public interface Summation {
    /**
     * Returns the sums mod p that the agents hold at the end, or throws a {@link NoAnswerException}.
     *
     * @param inputs {@code width} residues for each agent in turn, before input scaling; they may be overwritten
     */
    long[] sum(Plan plan, long[] inputs, int width, Effort effort);
}
