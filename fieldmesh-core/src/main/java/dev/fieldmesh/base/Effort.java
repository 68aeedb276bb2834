package dev.fieldmesh.base;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** How long a piece of work may take, and who hears of its progress. Immutable. */
public final class Effort {
    /** Hears of progress, possibly often and from several threads. */
    @FunctionalInterface
    public interface Listener {
        /** Reports that {@code done} of at most {@code total} steps are over; the total is 0 when unknown. */
        void progress(String task, long done, long total);

        /** Hears, as it starts, of work that is expected to take more than about ten seconds. */
        default void longWork(Message notice) {}
    }

    private static final Effort UNLIMITED = new Effort(() -> false, (task, done, total) -> {});
    private static final double LONG_WORK = 1e10;

    private final BooleanSupplier stop;
    private final Listener listener;

    private Effort(BooleanSupplier stop, Listener listener) {
        this.stop = stop;
        this.listener = listener;
    }

    /** Never stops the work, and reports to nobody. */
    public static Effort unlimited() {
        return UNLIMITED;
    }

    /** Also stops once {@code limit} has passed, counted from this call. */
    public Effort limitedTo(Duration limit) {
        long start = System.nanoTime();
        long nanoseconds = TimeUnit.NANOSECONDS.convert(limit);
        return stoppingWhen(() -> System.nanoTime() - start >= nanoseconds);
    }

    /** Also stops once {@code condition} holds. It is asked often, from any thread. */
    public Effort stoppingWhen(BooleanSupplier condition) {
        return new Effort(() -> stop.getAsBoolean() || condition.getAsBoolean(), listener);
    }

    /** The same limits, except that they do not stop the work until {@code time} has passed, counted from this call. */
    public Effort forAtLeast(Duration time) {
        Effort clock = UNLIMITED.limitedTo(time);
        return new Effort(() -> stop.getAsBoolean() && clock.exhausted(), listener);
    }

    /** The same limits, with this listener in place of the present one. */
    public Effort reportingTo(Listener newListener) {
        return new Effort(stop, newListener);
    }

    /** Whether the work must stop now. */
    public boolean exhausted() {
        return stop.getAsBoolean();
    }

    /** Tells the listener of progress, and never stops the work. The total is 0 when unknown. */
    public void report(String task, long done, long total) {
        listener.progress(task, done, total);
    }

    /** Announces a task of about so many simple operations. The listener hears of it from 10^10 on. */
    public void expect(String task, double operations) {
        if (operations >= LONG_WORK) {
            listener.longWork(Message.of("This may take long: " + task + " needs up to about 10^"
                    + Math.round(Math.log10(operations)) + " operations, and a core does roughly 10^9 in a second."));
        }
    }

    /**
     * Reports progress, and stops the work if it must stop.
     *
     * @throws NoAnswerException if the effort is exhausted
     */
    public void checkpoint(String task, long done, long total) {
        report(task, done, total);
        if (exhausted()) {
            throw NoAnswerException.gaveUp(Message.of("Stopped while " + task + ", at step " + done + ".")
                    .withRemedy("Allow more time with ", Setting.TIME_LIMIT, "."));
        }
    }
}
