package dev.fieldmesh.design;

import dev.fieldmesh.design.classic.ClosedForms;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.plan.Goal;

/** The fewest rounds that need no search: echo or a classic closed form, and leader for consensus. */
final class Automatic implements Construction {
    @Override
    public Proposal design(MeasuredNetwork measured, PrimeField field, DesignOptions options) {
        if (options.goal() == Goal.CONSENSUS) {
            return new Leader().design(measured, field, options);
        }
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
