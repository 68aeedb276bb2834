package dev.fieldmesh.cli.command;

import dev.fieldmesh.analysis.NetworkSummary;
import dev.fieldmesh.cli.report.NetworkView;
import dev.fieldmesh.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        header = "What was read from a network file.",
        footer = {"  fieldmesh inspect backbone.graphml", "  fieldmesh inspect links.csv --directed --json"})
final class InspectCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "NETWORK", description = NetworkInput.DESCRIPTION)
    String networkArgument = "";

    @Mixin
    NetworkInput networkInput = new NetworkInput();

    @Mixin
    TimeLimit limit = new TimeLimit();

    @Override
    @Nullable
    Double timeLimit() {
        return limit.seconds;
    }

    @Override
    int run(Terminal terminal) {
        NetworkView view = new NetworkView(
                NetworkSummary.of(networkInput.read(networkArgument, seed, terminal), effort(terminal)));
        show(terminal, view::text, view::json);
        return ExitCode.DONE;
    }
}
