package dev.fieldmesh.design;

import dev.fieldmesh.base.Message;
import dev.fieldmesh.plan.Plan;
import java.util.Arrays;
import java.util.List;

/**
 * A plan as a method hands it in, before verification.
 *
 * @param core the agents from which its tree grows; empty if it has no tree
 * @param proved whether a theorem gives its rounds, so that a trial run that would take long may be left out
 */
record Proposal(Plan plan, List<Integer> core, List<Message> remarks, boolean proved) {
    /** A plan that is verified whatever that costs. */
    static Proposal of(Plan plan, int... core) {
        return new Proposal(plan, Arrays.stream(core).boxed().toList(), List.of(), false);
    }

    Proposal provedByConstruction() {
        return new Proposal(plan, core, remarks, true);
    }
}
