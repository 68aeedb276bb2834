package dev.fieldmesh.design.classic;

import dev.fieldmesh.base.Effort;

/** Asks an effort only now and then, for one thread's inner loop. */
final class StopCheck {
    private final Effort effort;
    private int steps;
    private boolean ended;

    StopCheck(Effort effort) {
        this.effort = effort;
    }

    /** Counts a step, and says whether the work must stop. */
    boolean ends() {
        ended |= ++steps % 4096 == 0 && effort.exhausted();
        return ended;
    }

    /** Whether the work was ever told to stop. */
    boolean ended() {
        return ended;
    }
}
