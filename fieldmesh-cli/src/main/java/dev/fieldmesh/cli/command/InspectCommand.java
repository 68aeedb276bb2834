package dev.fieldmesh.cli.command;

import dev.fieldmesh.analysis.NetworkSummary;
import dev.fieldmesh.cli.report.NetworkView;
import dev.fieldmesh.cli.report.ReadingsView;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.readings.ReadingsTable;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "inspect",
        header = "What was read from a network file, and from its readings.",
        footer = {
            "  fieldmesh inspect backbone.graphml",
            "  fieldmesh inspect links.csv --directed --json",
            "  fieldmesh inspect examples/greenhouse/links.csv examples/greenhouse/readings.csv"
        })
final class InspectCommand extends Subcommand {
    @Spec
    @Nullable
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "NETWORK", description = NetworkInput.DESCRIPTION)
    String networkArgument = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "READINGS", description = ReadingsInput.DESCRIPTION)
    @Nullable
    String readingsArgument;

    @Mixin
    NetworkInput networkInput = new NetworkInput();

    @Mixin(name = "readings")
    ReadingsInput readingsInput = new ReadingsInput();

    @Mixin(name = "groups")
    GroupChoice groups = new GroupChoice();

    @Mixin
    TimeLimit limit = new TimeLimit();

    @Override
    @Nullable
    Double timeLimit() {
        return limit.seconds;
    }

    @Override
    int run(Terminal terminal) {
        if (readingsArgument == null) {
            ReadingsInput.refuseIfGiven(spec);
        }
        ReadingsTable table = readingsArgument == null ? null : readingsInput.open(readingsArgument, groups, terminal);
        Topology whole = networkInput.readWhole(networkArgument, table, seed, terminal);
        Optional<ReadingsView> readings =
                Optional.ofNullable(table).map(opened -> new ReadingsView(opened.inspect(whole)));
        terminal.requireNoAssumption();
        NetworkView view = new NetworkView(NetworkSummary.of(networkInput.kept(whole, terminal), effort(terminal)));
        show(
                terminal,
                () -> Stream.concat(view.text().stream(), readings.stream().flatMap(shown -> shown.text().stream()))
                        .toList(),
                () -> readings.map(shown -> view.json().put("readings", shown.json()))
                        .orElseGet(view::json)
                        .put("assumptions", terminal.assumptions()));
        return ExitCode.DONE;
    }
}
