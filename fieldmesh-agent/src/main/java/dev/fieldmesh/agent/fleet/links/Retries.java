package dev.fieldmesh.agent.fleet.links;

import dev.fieldmesh.agent.fleet.charter.Timeouts;
import dev.fieldmesh.agent.link.RoundTrip;

/** When a link that waits for an answer asks again, and when it gives up. */
final class Retries {
    /** With a tenth of all packets lost, so many tries all fail once in 20,000 times. Most links have time for more. */
    private static final int ENOUGH_TRIES = 6;

    /** Even a member that was paused asks so many times before it blames the link. */
    private static final int FEWEST_TRIES = 4;

    private final Timeouts timeouts;
    private final RoundTrip roundTrip;
    private long since;
    private long lastTry;
    private int tries;

    Retries(Timeouts timeouts, RoundTrip roundTrip) {
        this.timeouts = timeouts;
        this.roundTrip = roundTrip;
    }

    /** The wait for the answer to a first try. */
    long first() {
        return roundTrip.known()
                ? Math.min(
                        timeouts.longestRetry(),
                        Math.max(timeouts.leastRetry(), roundTrip.limit() + 2 * Timeouts.ACKNOWLEDGEMENT_DELAY))
                : timeouts.firstRetry();
    }

    /** Begins to wait, unless the link waits already. */
    void start(long now) {
        if (tries == 0) {
            since = now;
            again(now);
        }
    }

    void stop() {
        tries = 0;
    }

    void again(long now) {
        tries++;
        lastTry = now;
    }

    /** When the waiting began. */
    long since() {
        return since;
    }

    /** The wait doubles, up to a cap that leaves room for ten tries within the patience. */
    long next() {
        long first = first();
        return tries == 0
                ? Timeouts.NEVER
                : lastTry
                        + Math.min(
                                first << Math.min(tries - 1, Byte.SIZE),
                                Math.min(timeouts.longestRetry(), Math.max(2 * first, timeouts.patience() / 10)));
    }

    boolean due(long now) {
        return now >= next();
    }

    boolean exhausted(long now) {
        return (tries >= ENOUGH_TRIES && now - since >= timeouts.patience())
                || (tries >= FEWEST_TRIES && now - since >= 2 * timeouts.patience());
    }
}
