package dev.fieldmesh.cli.command;

import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.io.support.WholeFile;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;

/**
 * Ends the program soon after its time limit, even while the work cannot look at the clock: when it reads a file, waits
 * for standard input or fills a large array. A command that has begun to print its result is left to end by itself.
 */
final class Watchdog {
    /** Time for work that stops by itself to say how far it got. */
    private static final Duration PATIENCE = Duration.ofMillis(600);

    private Watchdog() {}

    /** {@code failure} tells the user, and returns the exit code. */
    static void start(Duration limit, Terminal terminal, IntSupplier failure) {
        long end = System.nanoTime() + limit.plus(PATIENCE).toNanos();
        Thread watch = new Thread(
                () -> {
                    while (end - System.nanoTime() > 0) {
                        LockSupport.parkNanos(end - System.nanoTime());
                    }
                    if (terminal.takeOver()) {
                        int code = ExitCode.NO_ANSWER;
                        try {
                            code = failure.getAsInt();
                        } finally {
                            terminal.flush();
                            WholeFile.discardDrafts();
                            Runtime.getRuntime().halt(code);
                        }
                    }
                },
                "time limit");
        watch.setDaemon(true);
        watch.start();
    }
}
