package dev.fieldmesh.cli.command;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.Method;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how much a search may use. */
final class SearchLimits {
    @Option(
            names = "--time-limit",
            order = 15,
            paramLabel = "SECONDS",
            description = "Give up after this long. Default: 60 for the classic search, else none.")
    @Nullable
    Double timeLimit;

    @Option(
            names = "--threads",
            order = 16,
            paramLabel = "N",
            description = "For the classic search; the result does not depend on it. Default: all cores.")
    @Nullable
    Integer threads;

    /** Options with these limits. A classic search can also be ended with Ctrl-C. */
    DesignOptions options(Method method, long seed, Terminal terminal) {
        // The clock starts before the input is read, and ahead of the command's own, which leaves time to use a result.
        Effort effort = timeLimit == null
                ? Subcommand.effort(terminal)
                : Subcommand.effort(terminal).limitedTo(TimeLimit.of(timeLimit));
        DesignOptions options = DesignOptions.defaults()
                .withMethod(method)
                .withSeed(seed)
                .withEffort(method == Method.CLASSIC ? effort.stoppingWhen(Interruption::requested) : effort);
        if (timeLimit != null) {
            options = options.withTimeLimit(TimeLimit.of(timeLimit));
        }
        return threads == null ? options : options.withThreads(threads);
    }
}
