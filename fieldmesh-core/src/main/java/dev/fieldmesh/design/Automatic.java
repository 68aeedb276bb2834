package dev.fieldmesh.design;

import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.design.classic.ClosedForms;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.plan.Goal;
import java.util.List;

/** The fewest rounds that need no search: echo or a classic closed form, and leader for consensus. */
final class Automatic implements Construction {
    /** In weights times rounds: some seconds of work. */
    private static final double MOST_WORK_IN_MEMORY = 1e10;

    @Override
    public Proposal design(MeasuredNetwork measured, PrimeField field, DesignOptions options) {
        if (options.goal() == Goal.CONSENSUS) {
            return new Leader().design(measured, field, options);
        }
        Proposal fixed = fixedMatrix(measured, field, options);
        if (!options.runInMemory()
                || (double) fixed.plan().rounds() * fixed.plan().weightCount() <= MOST_WORK_IN_MEMORY) {
            return fixed;
        }
        Proposal gather = new Gather().design(measured, field, options);
        Message remark = Message.of(
                        "Took the method gather, because " + fixed.plan().method() + " would apply "
                                + Words.count(fixed.plan().weightCount(), "weight") + " in each of "
                                + Words.count(fixed.plan().rounds(), "round")
                                + ", which is past the limit of 10^10 for a run in memory.")
                .withRemedy("To run a fixed matrix anyway, use ", Setting.METHOD.to(Method.ECHO), ".");
        return new Proposal(gather.plan(), gather.core(), List.of(remark), gather.proved());
    }

    private static Proposal fixedMatrix(MeasuredNetwork measured, PrimeField field, DesignOptions options) {
        Proposal echo = new Echo().design(measured, field, options);
        return echo.plan().rounds() == measured.roundsLowerBound(Goal.AVERAGE)
                ? echo
                : ClosedForms.equalWeights(measured.network(), field)
                        .filter(plan -> plan.rounds() < echo.plan().rounds())
                        .map(Proposal::of)
                        .orElse(echo);
    }

    @Override
    public boolean copiesOneValue() {
        return true;
    }
}
