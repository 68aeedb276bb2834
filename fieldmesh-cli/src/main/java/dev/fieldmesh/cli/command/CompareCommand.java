package dev.fieldmesh.cli.command;

import dev.fieldmesh.aggregate.internal.Assignment;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.baseline.CompareOptions;
import dev.fieldmesh.baseline.Comparison;
import dev.fieldmesh.cli.page.ComparePage;
import dev.fieldmesh.cli.report.CompareView;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.graph.Topology;
import java.time.Duration;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "compare",
        header = "What each method costs on this network, the usual real-valued ones included.",
        footer = {
            "  fieldmesh compare grid:10x10",
            "  fieldmesh compare examples/greenhouse/links.csv examples/greenhouse/readings.csv",
            "  fieldmesh compare backbone.graphml --tolerance 0.001 --json"
        })
final class CompareCommand extends ReportingSubcommand {
    @Parameters(index = "0", paramLabel = "NETWORK", description = NetworkInput.DESCRIPTION)
    String networkArgument = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "READINGS",
            description = ReadingsInput.DESCRIPTION + " Default: random whole numbers from 0 to "
                    + Comparison.LARGEST_RANDOM_READING + ".")
    @Nullable
    String readingsArgument;

    @Option(
            names = "--tolerance",
            order = 10,
            paramLabel = "FRACTION",
            description =
                    "Inexact methods stop once every agent is within this fraction of the readings' spread. Default: 1e-6.")
    double tolerance = 1e-6;

    @Option(
            names = "--max-rounds",
            order = 11,
            paramLabel = "N",
            description =
                    "They stop after this many rounds in any case. Default: a million, or fewer on a large network.")
    @Nullable
    Integer maxRounds;

    @Option(
            names = "--time-limit",
            order = 12,
            paramLabel = "SECONDS",
            description = "Search this long for classic weights. Default: 2.")
    double timeLimit = 2;

    @Option(
            names = "--prime",
            order = 13,
            paramLabel = "P",
            description = "For echo, fold, gather and classic. Default: one that fits the readings.")
    @Nullable
    Long prime;

    @Mixin
    NetworkInput networkInput = new NetworkInput();

    @Mixin(name = "readings")
    ReadingsInput readingsInput = new ReadingsInput();

    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    int answer(Terminal terminal) {
        if (!(timeLimit > 0)) {
            throw new BadInputException("The time limit is " + timeLimit + ". Give a number of seconds above 0.");
        }
        CompareOptions terms = new CompareOptions(
                tolerance,
                maxRounds == null ? OptionalInt.empty() : OptionalInt.of(maxRounds),
                Duration.ofNanos((long) (timeLimit * 1e9)),
                prime == null ? OptionalLong.empty() : OptionalLong.of(prime),
                seed,
                effort(terminal));
        if (readingsArgument == null) {
            refuseOptionsForReadings();
        }
        Topology whole = networkInput.readWhole(networkArgument, seed, terminal);
        Topology network = networkInput.kept(whole, terminal);
        Assignment rows = readingsArgument == null
                ? Comparison.randomReadings(network, seed)
                : readingsInput.read(readingsArgument, whole, network, terminal);
        CompareView view = new CompareView(
                Comparison.of(network, rows, readingsInput.weighted(), terms, terminal::note),
                readingsArgument == null);
        if (report.wanted()) {
            report.write(ComparePage.of(view), terminal);
        }
        show(terminal, view::text, view::json);
        return ExitCode.DONE;
    }

    /** Ignoring them would pass off random readings as the user's own. */
    private void refuseOptionsForReadings() {
        CommandSpec command = Objects.requireNonNull(spec);
        for (OptionSpec option :
                Objects.requireNonNull(command.mixins().get("readings")).options()) {
            if (command.commandLine().getParseResult().hasMatchedOption(option.longestName())) {
                throw new BadInputException(
                        option.longestName()
                                + " applies to READINGS, but none are given. Name their file after the network, or leave out the option.");
            }
        }
    }
}
