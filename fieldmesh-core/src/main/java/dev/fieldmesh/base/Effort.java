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
    }

    private static final Effort UNLIMITED = new Effort(() -> false, (task, done, total) -> {});
    private final BooleanSupplier stop;
    private final Listener listener;

    private Effort(BooleanSupplier stop, Listener listener) {
        this.stop = stop;
        this.listener = listener;
    }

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

    public Effort reportingTo(Listener newListener) {
        return new Effort(stop, newListener);
    }

    public boolean exhausted() {
        return stop.getAsBoolean();
    }

    public void report(String task, long done, long total) {
        listener.progress(task, done, total);
    }

    /** Reports progress, and throws {@link NoAnswerException} if the work must stop. */
    public void checkpoint(String task, long done, long total) {
        report(task, done, total);
        if (exhausted()) {
            throw NoAnswerException.gaveUp(Message.of("Stopped while " + task + ", at step " + done + ".")
                    .withRemedy("Allow more time with ", Setting.TIME_LIMIT, "."));
        }
    }
}
