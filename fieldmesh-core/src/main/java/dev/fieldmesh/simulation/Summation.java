package dev.fieldmesh.simulation;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.plan.Plan;

/** A way to have a network's agents sum residues by following a plan. */
@FunctionalInterface
public interface Summation {
    /** Plays every agent in this process, and is always the same object. Under a private plan, the agents first mask their inputs. */
    static Summation inMemory() {
        return InMemory.INSTANCE;
    }

    /**
     * Returns the sums mod p that the agents hold at the end.
     *
     * @param inputs {@code width} residues for each agent in turn, before input scaling; they may be overwritten
     * @throws NoAnswerException if the agents do not agree, or the effort is exhausted
     */
    long[] sum(Plan plan, long[] inputs, int width, Effort effort);
}
