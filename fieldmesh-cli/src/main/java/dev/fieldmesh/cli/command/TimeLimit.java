package dev.fieldmesh.cli.command;

import dev.fieldmesh.base.BadInputException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that ends a command which has no search of its own to limit. */
final class TimeLimit {
    @Option(
            names = "--time-limit",
            order = 89,
            paramLabel = "SECONDS",
            description = "Give up after this long. Default: never.")
    @Nullable
    Double seconds;

    static Duration of(double seconds) {
        if (!(seconds > 0)) {
            throw new BadInputException("The time limit is " + seconds + ". Give a number of seconds above 0.");
        }
        // Decades are as good as for ever, and leave room to add to them.
        return Duration.ofNanos((long) (Math.min(seconds, 1e9) * 1e9));
    }
}
