package dev.fieldmesh.cli.command;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.cli.terminal.Flags;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.Phrases;
import java.nio.file.InvalidPathException;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What all commands share: the common options, and turning failures into messages and exit codes. */
@Command(
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        footerHeading = "%nExamples:%n",
        parameterListHeading = "%n",
        optionListHeading = "%nOptions:%n")
public abstract class Subcommand {
    @Option(names = "--json", order = 90, description = "Print one JSON object.")
    boolean json;

    @Option(
            names = "--seed",
            order = 91,
            paramLabel = "N",
            description = "Fixes searches and simulations, never keys or masks. Default: 1.")
    long seed = 1;

    @Option(names = "--verbose", order = 92, description = "Show stack traces.")
    boolean verbose;

    @Option(
            names = {"-h", "--help"},
            order = 93,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    /** Does the work and returns the exit code. */
    abstract int run(Terminal terminal);

    /** The seconds that the whole command may take, if the user gave a limit. */
    @Nullable
    Double timeLimit() {
        return null;
    }

    /** Leaves nothing behind that could pass for an answer. */
    void recordFailure(NoAnswerException failure, Terminal terminal) {}

    /** Runs the command. Nothing is thrown. */
    public final int execute(Terminal terminal) {
        try {
            startClock(terminal);
            return run(terminal);
        } catch (BadInputException error) {
            terminal.tellHeldAssumptions();
            return fail(terminal, ExitCode.BAD_INPUT, "error: " + Flags.text(error, terminal.givenFlags()), error);
        } catch (InvalidPathException error) {
            return fail(
                    terminal,
                    ExitCode.BAD_INPUT,
                    "error: " + Phrases.quote(error.getInput()) + " cannot be the name of a file here. Choose another.",
                    error);
        } catch (NoAnswerException error) {
            return fail(
                    terminal,
                    error.proved() ? ExitCode.NO : ExitCode.NO_ANSWER,
                    Flags.text(error.problem(), terminal.givenFlags()),
                    error);
        } catch (OutOfMemoryError error) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return fail(
                    terminal,
                    ExitCode.NO_ANSWER,
                    "error: Out of memory, with " + Phrases.number(megabytes)
                            + " MB allowed. Allow more, for example with FIELDMESH_JAVA_OPTIONS=-Xmx"
                            + Math.max(2, megabytes / 400) + "g, or use a smaller input.",
                    error);
        } catch (RuntimeException | StackOverflowError error) {
            return fail(
                    terminal,
                    ExitCode.NO_ANSWER,
                    "error: Fieldmesh is at fault, and has no result (" + error
                            + "). Please report this, with the output of --verbose.",
                    error);
        }
    }

    /** Prints one of two views of a result, as {@code --json} asks. */
    final void show(Terminal terminal, Supplier<List<String>> text, Supplier<JsonObject> object) {
        if (json) {
            terminal.json(object.get());
        } else {
            terminal.lines(text.get());
        }
    }

    /** Work that shows its progress, and ends with the command's time limit. */
    static Effort effort(Terminal terminal) {
        return terminal.effort();
    }

    private void startClock(Terminal terminal) {
        Double seconds = timeLimit();
        if (seconds == null) {
            return;
        }
        Duration limit = TimeLimit.of(seconds);
        terminal.limitTo(limit);
        if (terminal.ownsProcess()) {
            Watchdog.start(limit, terminal, () -> {
                NoAnswerException failure = NoAnswerException.gaveUp(Message.of("Stopped at the time limit.")
                        .withRemedy("Allow more time with ", Setting.TIME_LIMIT, "."));
                recordFailure(failure, terminal);
                return fail(terminal, ExitCode.NO_ANSWER, Flags.text(failure), failure);
            });
        }
    }

    private int fail(Terminal terminal, int code, String message, Throwable cause) {
        // Taking the output keeps the watchdog from adding a second verdict.
        terminal.flush();
        if (json && code != ExitCode.BAD_INPUT) {
            terminal.json(new JsonObject().put("reason", message));
        }
        terminal.tell(message);
        if (verbose) {
            cause.printStackTrace(terminal.error());
        }
        return code;
    }
}
