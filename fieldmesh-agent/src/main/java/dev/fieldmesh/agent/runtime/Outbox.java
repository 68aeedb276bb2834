package dev.fieldmesh.agent.runtime;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;

/** Runs tasks in order on a thread of its own, so that a slow listener holds up nobody. When too many wait, the oldest are dropped. */
public final class Outbox {
    private static final int MOST_WAITING = 512;

    private final BlockingQueue<Runnable> waiting;
    private final Consumer<RuntimeException> failures;
    private final Thread thread = new Thread(this::work, "fieldmesh-listener");

    private static final class End implements Runnable {
        @Override
        public void run() {}
    }

    /** {@code failures} hears of a task that throws. */
    public Outbox(Consumer<RuntimeException> failures) {
        this(failures, MOST_WAITING);
    }

    /** Has room for so many tasks. */
    public Outbox(Consumer<RuntimeException> failures, int room) {
        waiting = new ArrayBlockingQueue<>(room);
        this.failures = failures;
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns false if an older task had to be dropped. */
    public boolean post(Runnable task) {
        boolean room = true;
        while (!waiting.offer(task)) {
            waiting.poll();
            room = false;
        }
        return room;
    }

    /** Waits up to so many milliseconds for the tasks so far, and then ends the thread. */
    public void close(long millis) {
        post(new End());
        try {
            if (!Thread.currentThread().equals(thread)) {
                thread.join(millis);
            }
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        }
    }

    private void work() {
        try {
            for (Runnable task = waiting.take(); !(task instanceof End); task = waiting.take()) {
                try {
                    task.run();
                } catch (RuntimeException failure) {
                    failures.accept(failure);
                }
            }
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        }
    }
}
