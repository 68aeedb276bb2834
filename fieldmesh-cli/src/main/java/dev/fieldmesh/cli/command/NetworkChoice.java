package dev.fieldmesh.cli.command;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.cli.report.TextTable;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.PlannedNetwork;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.network.TopologyFile;
import dev.fieldmesh.io.support.WholeFile;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a user who may choose the network as well as its weights. */
final class NetworkChoice {
    private static final int MOST_SHOWN = 32;

    @Option(
            names = "--agents",
            order = 30,
            paramLabel = "N",
            description =
                    "In place of NETWORK: design a network of N agents too, as a Kronecker product of small classic ones.")
    @Nullable
    Integer agents;

    @Option(
            names = "--max-degree",
            order = 31,
            paramLabel = "D",
            description =
                    "With --agents: the fewest rounds with at most D links at any agent. Default: as few links as possible.")
    @Nullable
    Integer mostDegree;

    @Option(
            names = "--network-output",
            order = 32,
            paramLabel = "FILE",
            description = "With --agents: write the network's links to this CSV file.")
    @Nullable
    Path file;

    /** Whether the network is to be designed. Refuses options that contradict each other. */
    boolean wanted(boolean networkGiven) {
        if (networkGiven == (agents != null)) {
            throw new BadInputException(
                    networkGiven
                            ? "--agents designs a network, but a NETWORK is given too. Leave one out."
                            : "Missing required parameter: 'NETWORK'. Name a file or a generator such as ring:8, or give --agents N to have one designed.");
        }
        if (agents == null && (mostDegree != null || file != null)) {
            throw new BadInputException((file == null ? "--max-degree" : "--network-output")
                    + " is for a network that Fieldmesh designs. Give --agents N in place of NETWORK.");
        }
        if (file != null) {
            WholeFile.requireWritable(file);
        }
        return agents != null;
    }

    PlannedNetwork design(DesignOptions options) {
        return PlannedNetwork.designWithNetwork(
                Objects.requireNonNull(agents), mostDegree == null ? options : options.withMaxDegree(mostDegree));
    }

    /** Writes the links to their file, or else shows them if they are few. */
    void deliver(Topology network, boolean json, Terminal terminal) {
        if (file != null) {
            TopologyFile.write(network, file);
        }
        String where = file == null ? "Save the network with --network-output FILE." : "Wrote " + file + ".";
        if (json) {
            terminal.note(where);
            return;
        }
        terminal.line(where);
        if (file == null && network.size() <= MOST_SHOWN) {
            TextTable table = TextTable.facts().row("Agent", "Linked to");
            for (int agent = 0; agent < network.size(); agent++) {
                int from = agent;
                table.row(
                        network.agents().get(agent),
                        IntStream.range(0, network.degree(agent))
                                .mapToObj(i -> network.agents().get(network.neighbour(from, i)))
                                .collect(Collectors.joining(" ")));
            }
            terminal.line("");
            terminal.lines(table.lines());
        }
    }
}
