package dev.fieldmesh.cli.command;

/** Lets a command that runs for ever end in order on SIGTERM or Ctrl-C, with the exit code 0. */
final class Stopping {
    /** Work that waits until it is stopped. */
    interface Waiting {
        void await() throws InterruptedException;
    }

    private Stopping() {}

    /** Waits, and calls {@code stop} on a signal or when this thread is interrupted. */
    static void runUntilSignal(Waiting work, Runnable stop) {
        // Halting skips the last flush of standard output, which a reader that has stalled would block for ever.
        Thread hook = new Thread(
                () -> {
                    stop.run();
                    Runtime.getRuntime().halt(ExitCode.DONE);
                },
                "fieldmesh-stop");
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            work.await();
        } catch (InterruptedException asked) {
            Runtime.getRuntime().removeShutdownHook(hook);
            stop.run();
            Thread.currentThread().interrupt();
        }
    }
}
