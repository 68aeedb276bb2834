package dev.fieldmesh.linalg.internal;

import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A second thread for tasks of some microseconds, which is less than it takes to wake one. It therefore spins between
 * them. If it has no core, the caller runs the tasks that it has not begun.
 */
final class Partner implements AutoCloseable {
    private static final int SPINS_BEFORE_SLEEPING = 50_000;

    private volatile @Nullable FutureTask<?> task;
    private volatile boolean closed;

    /** Without {@code ownThread}, each task runs when it is joined. */
    Partner(boolean ownThread) {
        if (ownThread) {
            Thread thread = new Thread(this::serve, "fieldmesh-partner");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Offers a task. The one before must have been joined. */
    void fork(Runnable work) {
        task = new FutureTask<>(work, true);
    }

    /** Returns once the task is done, and throws what it threw. */
    void join() {
        FutureTask<?> offered = Objects.requireNonNull(task);
        // Only the first thread to call this runs it.
        offered.run();
        for (int spins = 0; !offered.isDone(); spins++) {
            pause(spins);
        }
        try {
            offered.get();
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(failure.getCause());
        } catch (InterruptedException impossible) {
            throw new IllegalStateException("A task that is done has nothing to wait for.", impossible);
        }
    }

    @Override
    public void close() {
        closed = true;
    }

    private void serve() {
        FutureTask<?> last = null;
        for (int spins = 0; !closed; spins++) {
            FutureTask<?> offered = task;
            if (offered == null || offered.equals(last)) {
                pause(spins);
            } else {
                offered.run();
                last = offered;
                spins = 0;
            }
        }
    }

    private static void pause(int spins) {
        if (spins < SPINS_BEFORE_SLEEPING) {
            Thread.onSpinWait();
        } else {
            LockSupport.parkNanos(1);
        }
    }
}
