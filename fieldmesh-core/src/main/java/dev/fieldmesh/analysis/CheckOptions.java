package dev.fieldmesh.analysis;

import dev.fieldmesh.base.Effort;

/**
 * How to reach a verdict.
 *
 * @param exact insist on certainty, where a large matrix would otherwise be tried on random states
 * @param seed fixes those random states
 */
public record CheckOptions(boolean exact, long seed, Effort effort) {
    /** Random states where certainty is costly, the seed 1, and no time limit. */
    public static CheckOptions defaults() {
        return new CheckOptions(false, 1, Effort.unlimited());
    }
}
