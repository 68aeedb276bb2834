package dev.fieldmesh.analysis;

import dev.fieldmesh.base.Effort;

/**
 * How to reach a verdict.
 *
 * @param exact insist on certainty, where a large matrix would otherwise be tried on random states
 */
public record CheckOptions(boolean exact, long seed, Effort effort) {
    public static CheckOptions defaults() {
        return new CheckOptions(false, 1, Effort.unlimited());
    }
}
