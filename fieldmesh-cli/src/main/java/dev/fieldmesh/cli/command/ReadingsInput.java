package dev.fieldmesh.cli.command;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.readings.ReadingsFile;
import dev.fieldmesh.io.readings.ReadingsOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how to read readings and match them to agents. */
final class ReadingsInput {
    static final String DESCRIPTION =
            "A table with a row for each agent: its name, then one or more columns of numbers.";

    @Option(
            names = "--column",
            order = 50,
            paramLabel = "NAME",
            description = "Average only this column, by name or position. May be repeated.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--weight-column",
            order = 51,
            paramLabel = "NAME",
            description = "Weigh each agent's readings by this column. Not for fleets.")
    @Nullable
    String weightColumn;

    @Option(names = "--by-order", order = 52, description = "Match rows to agents by position, not by name.")
    boolean byOrder;

    @Option(names = "--skip-unknown", order = 53, description = "Leave out rows for agents that the network lacks.")
    boolean skipUnknown;

    @Option(
            names = "--id-column",
            order = 54,
            paramLabel = "NAME|none",
            description = "The column of the agents' names, by name or position.")
    @Nullable
    String idColumn;

    @Option(
            names = "--names",
            order = 54,
            paramLabel = "id|label",
            description = "What the readings call the agents, where both would fit.")
    Readings.@Nullable Naming naming;

    @Option(
            names = "--where",
            order = 54,
            paramLabel = "COLUMN=VALUE",
            description = "Keep only the rows with this value. May be repeated.")
    List<String> conditions = new ArrayList<>();

    @Option(names = "--transpose", order = 55, description = "The table has a column for each agent.")
    boolean transposed;

    @Option(
            names = "--take",
            order = 56,
            paramLabel = "first|last",
            description = "Which of an agent's rows in a log counts; with --transpose, which row.")
    @Nullable
    String take;

    @Option(
            names = "--missing",
            order = 57,
            paramLabel = "MARK",
            description = "Another mark for a missing reading, such as -200. May be repeated.")
    List<String> missing = new ArrayList<>();

    @Mixin
    TableInput table = new TableInput();

    /** The network's names settle what the file leaves open, such as which keys of JSON are the agents. */
    Readings read(String argument, Topology network, Terminal terminal) {
        ReadingsOptions options = options().withNotes(terminal.notes()).withNetwork(network);
        return argument.equals("-")
                ? ReadingsFile.read("standard input", terminal.in(), options)
                : ReadingsFile.read(Path.of(argument), options);
    }

    private ReadingsOptions options() {
        ReadingsOptions options = ReadingsOptions.defaults()
                .withColumns(columns)
                .withByOrder(byOrder)
                .withTransposed(transposed)
                .withMissing(missing);
        for (String condition : conditions) {
            int sign = condition.indexOf('=');
            if (sign < 1) {
                throw TableFlags.wrong("--where", condition, "a column and a value, such as field=temp");
            }
            options = options.withWhere(
                    condition.substring(0, sign).strip(),
                    condition.substring(sign + 1).strip());
        }
        if (naming != null) {
            options = options.withNames(naming);
        }
        if (weightColumn != null) {
            options = options.withWeightColumn(weightColumn);
        }
        if (idColumn != null) {
            options = idColumn.equalsIgnoreCase("none") ? options.withoutIdColumn() : options.withIdColumn(idColumn);
        }
        if (take != null) {
            options = options.withTake(
                    switch (take.toLowerCase(Locale.ROOT)) {
                        case "first" -> ReadingsOptions.Take.FIRST;
                        case "last" -> ReadingsOptions.Take.LAST;
                        default -> throw TableFlags.wrong("--take", take, "first or last");
                    });
        }
        return table.applyTo(
                options,
                ReadingsOptions::withHeader,
                ReadingsOptions::withHeaderLine,
                ReadingsOptions::withDelimiter,
                ReadingsOptions::withDecimalMark);
    }
}
