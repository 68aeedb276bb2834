package dev.fieldmesh.agent.fleet.epochs;

import dev.fieldmesh.agent.fleet.charter.Durations;
import dev.fieldmesh.agent.fleet.charter.Timeouts;
import dev.fieldmesh.agent.fleet.charter.Warnings;
import dev.fieldmesh.agent.fleet.tree.View;
import dev.fieldmesh.base.Message;

/** Which epoch it is, by the clock that the member's view has agreed on. */
final class Calendar {
    /** The owner is told of a clock that is further off than this. */
    private static final long NOTICEABLE = 1000;

    private final Timeouts timeouts;
    private final Warnings warnings;

    /** The fleet's time minus the monotonic time. */
    private long lead;

    /** The wall time minus the monotonic time, when the clock was last looked at and when it last stepped. */
    private long wallLead;

    private long votedLead;
    private long epoch;

    Calendar(Timeouts timeouts, Warnings warnings, long now, long wall) {
        this.timeouts = timeouts;
        this.warnings = warnings;
        wallLead = wall - now;
        votedLead = wallLead;
        lead = wallLead;
        epoch = Math.floorDiv(wall, timeouts.every());
    }

    long epoch() {
        return epoch;
    }

    /** The monotonic time at which the present epoch began. */
    long begun() {
        return epoch * timeouts.every() - lead;
    }

    /** Looks at the wall clock, and returns whether it has moved so far that the members should vote again. */
    boolean observe(long now, long wall) {
        wallLead = wall - now;
        long step = wallLead - votedLead;
        if (Math.abs(step) <= timeouts.clockTolerance()) {
            return false;
        }
        if (Math.abs(step) > NOTICEABLE) {
            warnings.raise(
                    "clock step",
                    Message.of("This machine's clock has stepped " + (step > 0 ? "forward" : "back") + " by "
                            + Durations.roughly(step) + ". Epochs follow the clock that most members keep."));
        }
        votedLead = wallLead;
        return true;
    }

    /** A member whose own clock cannot be told from the agreed one keeps its own, which is the more exact where clocks are set well. */
    void follow(View view) {
        long off = wallLead - view.clockLead();
        boolean same = Math.abs(off) <= timeouts.clockTolerance() / 2 + view.clockError();
        lead = same ? wallLead : view.clockLead();
        if (!same && Math.abs(off) > NOTICEABLE) {
            warnings.raise(
                    "clock",
                    Message.of("This machine's clock is " + Durations.roughly(off) + (off > 0 ? " ahead of" : " behind")
                            + " the one that most members keep, which epochs follow. Set it, for example with NTP."));
        } else if (view.seats().size() > 1) {
            warnings.clear("clock");
            warnings.clear("clock step");
        }
    }

    /** Whether another epoch has come round. A small correction of the clock does not bring back the last one. */
    boolean turned(long now) {
        return now - begun() >= timeouts.every() || begun() - now > timeouts.every() / 2;
    }

    void turn(long now) {
        epoch = Math.floorDiv(now + lead, timeouts.every());
    }
}
