package dev.fieldmesh.analysis;

import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import java.util.Optional;

/** Compares what a plan says of itself with the verdict on its weights. */
final class Claims {
    private Claims() {}

    /** The plan whose claims are exactly what the verdict found. */
    static Plan corrected(Plan plan, Verdict.Agrees agrees) {
        boolean averages = agrees.kind() == Verdict.Kind.AVERAGE;
        return plan.toBuilder()
                .goal(averages ? Goal.AVERAGE : Goal.CONSENSUS)
                .rounds(agrees.rounds())
                .outputScale(averages ? outputScale(plan, agrees) : 1)
                .build();
    }

    static Optional<String> fault(Plan plan, Verdict verdict) {
        if (!(verdict instanceof Verdict.Agrees agrees && agrees.isConsensus())) {
            return Optional.of("its weights reach no consensus");
        }
        if (agrees.rounds() > plan.rounds()) {
            return Optional.of("it states " + Words.count(plan.rounds(), "round") + " and needs " + agrees.rounds());
        }
        if (plan.goal() == Goal.CONSENSUS) {
            return Optional.empty();
        }
        if (agrees.kind() != Verdict.Kind.AVERAGE) {
            return Optional.of("its goal is to average");
        }
        long scale = outputScale(plan, agrees);
        return scale == plan.outputScale()
                ? Optional.empty()
                : Optional.of("its output_scale is " + plan.outputScale() + " and must be " + scale);
    }

    private static long outputScale(Plan plan, Verdict.Agrees average) {
        return plan.field().inverse(plan.field().multiply(average.pi().get(0), plan.inputScale(0)));
    }
}
