package dev.fieldmesh.cli.command;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.aggregate.internal.Assignment;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.readings.ReadingsFile;
import dev.fieldmesh.io.readings.ReadingsOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read readings and match them to agents. */
final class ReadingsInput {
    static final String DESCRIPTION =
            "A table with a row for each agent: its name, then one or more columns of numbers.";

    @Option(
            names = "--column",
            order = 50,
            paramLabel = "NAME",
            description = "Average only this column. May be repeated.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--weight-column",
            order = 51,
            paramLabel = "NAME",
            description = "Weigh each agent's readings by this column.")
    @Nullable
    String weightColumn;

    @Option(names = "--by-order", order = 52, description = "Match rows to agents by position, not by name.")
    boolean byOrder;

    @Option(names = "--skip-unknown", order = 53, description = "Leave out rows for agents that the network lacks.")
    boolean skipUnknown;

    /** Whether the last column of the readings holds weights. */
    boolean weighted() {
        return weightColumn != null;
    }

    /** The readings of the agents that were {@code kept} of the {@code whole} network. */
    Assignment read(String argument, Topology whole, Topology kept, Terminal terminal) {
        ReadingsOptions options = ReadingsOptions.defaults()
                .withColumns(columns)
                .withByOrder(byOrder)
                .withNotes(terminal::note);
        if (weightColumn != null) {
            options = options.withWeightColumn(weightColumn);
        }
        Readings readings = argument.equals("-")
                ? ReadingsFile.read("standard input", terminal.in(), options)
                : ReadingsFile.read(Path.of(argument), options);
        Assignment rows = Assignment.of(readings, whole, skipUnknown, terminal::note);
        return kept.size() == whole.size() ? rows : rows.restrictedTo(kept.agents(), terminal::note);
    }
}
