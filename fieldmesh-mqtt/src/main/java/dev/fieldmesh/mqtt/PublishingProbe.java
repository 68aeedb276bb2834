package dev.fieldmesh.mqtt;

/**
 * Finds out whether a broker passes on what one client publishes. MQTT 3.1.1 drops a forbidden message without a word, and
 * a broker's rules can change during a connection, so a client that is sending also sends empty messages to itself. Times
 * are milliseconds.
 */
final class PublishingProbe {
    private static final long WHILE_WELL = 2000;
    private static final long WHILE_IN_DOUBT = 200;

    /** One or two probes may be lost like any other message. */
    private static final int FEWEST_LOST = 3;

    private static final long LEAST_DOUBT = 1000;

    private long dueAt = Long.MIN_VALUE;
    private long firstLostAt;
    private int lost;

    /** Whether to send a probe now, which then counts as lost until one returns. */
    synchronized boolean due(long now) {
        if (now < dueAt) {
            return false;
        }
        firstLostAt = lost == 0 ? now : firstLostAt;
        lost++;
        dueAt = now + (refused(now) ? WHILE_WELL : WHILE_IN_DOUBT);
        return true;
    }

    synchronized void returned(long now) {
        lost = 0;
        dueAt = now + WHILE_WELL;
    }

    /** What was lost with the last connection says nothing about this one. */
    synchronized void connected() {
        lost = 0;
        dueAt = Long.MIN_VALUE;
    }

    synchronized boolean refused(long now) {
        return lost >= FEWEST_LOST && now - firstLostAt >= LEAST_DOUBT;
    }
}
