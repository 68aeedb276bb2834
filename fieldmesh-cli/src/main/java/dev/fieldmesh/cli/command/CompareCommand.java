package dev.fieldmesh.cli.command;

import dev.fieldmesh.Fieldmesh;
import dev.fieldmesh.cli.page.ComparePage;
import dev.fieldmesh.cli.report.CompareView;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.compare.CompareOptions;
import dev.fieldmesh.compare.Comparison;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.readings.ReadingsTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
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
                    "Methods without a plan stop after this many rounds. Default: a million, or fewer on a large network.")
    @Nullable
    Integer maxRounds;

    @Option(
            names = "--time-limit",
            order = 12,
            paramLabel = "SECONDS",
            description = "Search this long for classic weights. Default: 2.")
    double searchSeconds = 2;

    @Option(
            names = "--prime",
            order = 13,
            paramLabel = "P",
            description = "For the exact methods. Default: one that fits the readings.")
    @Nullable
    Long prime;

    @Option(
            names = "--link-loss",
            order = 14,
            paramLabel = "FRACTION",
            description =
                    "Take each link down in each round with this probability. Methods that need a fixed plan are then not run.")
    double linkLoss;

    @Mixin
    CsvOutput csv = new CsvOutput();

    @Mixin
    NetworkInput networkInput = new NetworkInput();

    @Mixin(name = "readings")
    ReadingsInput readingsInput = new ReadingsInput();

    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    int answer(Terminal terminal) {
        CompareOptions options = CompareOptions.defaults()
                .withTolerance(tolerance)
                .withLinkLoss(linkLoss)
                .withTimeLimit(TimeLimit.of(searchSeconds))
                .withSeed(seed)
                .withSkipUnknown(readingsInput.skipUnknown)
                .withLargestComponent(networkInput.largestComponent)
                .withEffort(effort(terminal))
                .withNotes(terminal.notes());
        options = maxRounds == null ? options : options.withMaxRounds(maxRounds);
        options = prime == null ? options : options.withPrime(prime);
        if (readingsArgument == null) {
            ReadingsInput.refuseIfGiven(spec);
        }
        ReadingsTable table = readingsArgument == null ? null : readingsInput.open(readingsArgument, terminal);
        Topology network = networkInput.readWhole(networkArgument, table, seed, terminal);
        Comparison comparison = table == null
                ? Fieldmesh.compare(network, options)
                : Fieldmesh.compare(network, table.read(network), options);
        terminal.requireNoAssumption();
        CompareView view = new CompareView(comparison, readingsArgument == null);
        if (report.wanted()) {
            report.write(ComparePage.of(view), terminal);
        }
        if (csv.wanted) {
            CsvOutput.printRows(terminal, view.csv());
        } else {
            show(terminal, view::text, view::json);
        }
        return ExitCode.DONE;
    }
}
