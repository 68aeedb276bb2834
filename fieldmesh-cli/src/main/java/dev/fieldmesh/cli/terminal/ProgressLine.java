package dev.fieldmesh.cli.terminal;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.io.support.Phrases;
import java.io.PrintWriter;
import java.util.concurrent.locks.LockSupport;

/** One line on a terminal that is redrawn a few times a second. Short work and pipes never see it. */
final class ProgressLine implements Effort.Listener {
    private static final long QUIET_NANOSECONDS = 700_000_000;
    private static final long REDRAW_NANOSECONDS = 200_000_000;

    private static final long TICK_NANOSECONDS = 1_000_000_000;

    private final PrintWriter error;
    private final boolean enabled;
    private volatile long nextDraw = System.nanoTime() + QUIET_NANOSECONDS;
    private int drawn;
    private boolean ticking;

    ProgressLine(PrintWriter error, boolean enabled) {
        this.error = error;
        this.enabled = enabled;
    }

    @Override
    public void progress(String task, long done, long total) {
        if (enabled && System.nanoTime() - nextDraw >= 0) {
            nextDraw = System.nanoTime() + REDRAW_NANOSECONDS;
            draw(Phrases.printable(task) + ": " + Phrases.number(done)
                    + (total > 0 ? " of " + Phrases.number(total) : ""));
        }
    }

    /** Shows the seconds that pass whenever work reports nothing, until {@link #stop}. */
    synchronized void startTicking() {
        ticking = enabled;
        if (ticking) {
            long start = System.nanoTime();
            Thread ticker = new Thread(
                    () -> {
                        do {
                            LockSupport.parkNanos(TICK_NANOSECONDS);
                        } while (tick(System.nanoTime(), start));
                    },
                    "progress");
            ticker.setDaemon(true);
            ticker.start();
        }
    }

    /** Returns whether to go on. */
    synchronized boolean tick(long now, long start) {
        if (ticking && now - nextDraw >= TICK_NANOSECONDS) {
            draw("working: " + (now - start) / TICK_NANOSECONDS + " s");
        }
        return ticking;
    }

    /** Leaves the terminal to the caller, who may now write or ask at any time. */
    synchronized void stop() {
        ticking = false;
        clear();
    }

    synchronized void clear() {
        if (drawn > 0) {
            draw("");
        }
    }

    private synchronized void draw(String text) {
        error.append('\r')
                .append(text)
                .append(" ".repeat(Math.max(0, drawn - text.length())))
                .append('\r')
                .flush();
        drawn = text.length();
    }
}
