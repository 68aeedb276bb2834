package dev.fieldmesh.agent.fleet.links;

import dev.fieldmesh.agent.fleet.charter.Timeouts;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Sends hellos to one address, at growing intervals, until it is told that they were answered. */
final class Greeter {
    /** A link that fails again this soon, in epochs, is flapping. */
    private static final int SHORT_LIFE = 4;

    private static final int MOST_EPOCHS_HELD_BACK = 4;

    final String address;

    /** The link whose session is to be renewed; null for a configured neighbour. */
    final @Nullable Link renewed;

    /** The process that answered, for as long as there is a link to it. */
    OptionalLong reached = OptionalLong.empty();

    Doorkeeper.@Nullable Attempt attempt;
    private final Timeouts timeouts;
    private long since;
    private long sentAt;
    private long next;
    private int tries;
    private int flaps;

    Greeter(String address, @Nullable Link renewed, Timeouts timeouts, long now) {
        this.address = address;
        this.renewed = renewed;
        this.timeouts = timeouts;
        since = now;
        next = now;
    }

    /** Greets if that is due, and returns when to be called again. */
    long advance(Doorkeeper door, Wire wire, long now) {
        if (reached.isPresent()) {
            return Timeouts.NEVER;
        }
        if (now >= next) {
            if (attempt == null) {
                attempt = door.greet(renewed);
            }
            wire.send(address, attempt.hello());
            sentAt = now;
            next = now
                    + Math.min(timeouts.longestGreeting(), timeouts.firstRetry() << Math.min(tries++ / 2, Byte.SIZE));
        }
        return next;
    }

    /** The round trip of the handshake, unless it is open which of several hellos was answered. */
    OptionalLong roundTrip(long now) {
        return tries == 1 ? OptionalLong.of(now - sentAt) : OptionalLong.empty();
    }

    boolean longUnanswered(long now) {
        return reached.isEmpty() && tries > 3 && now - since > 2 * timeouts.patience();
    }

    /** Starts again after a link has ended. One that keeps failing is left alone for a while, since each change costs a new tree. */
    void restart(Link ended, long now) {
        flaps = ended.parting() != Parting.FAREWELL
                        && now - ended.opened() < SHORT_LIFE * Math.max(timeouts.longestGreeting(), timeouts.patience())
                ? flaps + 1
                : 0;
        reached = OptionalLong.empty();
        tries = 0;
        next = now + Math.max(0, Math.min(MOST_EPOCHS_HELD_BACK, flaps - 2)) * timeouts.longestGreeting();
        since = next;
    }
}
