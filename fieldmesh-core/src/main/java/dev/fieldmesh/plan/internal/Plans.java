package dev.fieldmesh.plan.internal;

import dev.fieldmesh.base.internal.Symbols;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.plan.GivenWeights;
import dev.fieldmesh.plan.Plan;

/** Views of a plan that only the library needs. */
public final class Plans {
    private Plans() {}

    /** A plan that runs a matrix and claims nothing about it, for code that treats plans and matrices alike. */
    public static Plan bare(Matrix matrix) {
        return GivenWeights.of(matrix).plan();
    }

    /** The symbols of one round, sorted and distinct: the receiving agent in the upper half, the register below. */
    public static long[] sent(Plan plan, int round) {
        return Symbols.sorted(visitor -> plan.forEachWeight(round, visitor::visit), plan::owner);
    }
}
