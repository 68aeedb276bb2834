package dev.fieldmesh.design;

import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.plan.Plan;
import java.util.List;

/** The outcome of designing: a verified plan, a proof that there is none, or neither. */
public sealed interface Design {
    /**
     * A verified plan.
     *
     * @param roundsLowerBound no plan for this network and goal can take fewer rounds
     * @param core the agents from which the plan's tree grows; empty if it has no tree
     * @param remarks what else the designer established, in sentences
     */
    record Found(Plan plan, int roundsLowerBound, List<Integer> core, List<String> remarks) implements Design {
        /** Copies the lists. */
        public Found {
            core = List.copyOf(core);
            remarks = List.copyOf(remarks);
        }
    }

    /** No such plan exists, and the reason proves it. */
    record Impossible(String reason) implements Design {}

    /** None was found, though one may exist. The reason says what was tried. */
    record GaveUp(String reason) implements Design {}

    /**
     * The plan that was found.
     *
     * @throws NoAnswerException with the reason, if there is none
     */
    default Found orElseThrow() {
        if (this instanceof Impossible impossible) {
            throw NoAnswerException.impossible(impossible.reason());
        }
        if (this instanceof GaveUp gaveUp) {
            throw NoAnswerException.gaveUp(gaveUp.reason());
        }
        return (Found) this;
    }
}
