package dev.fieldmesh.cli.command;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.io.readings.ReadingsFile;
import dev.fieldmesh.io.readings.ReadingsOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
            description = "Average only this column, by name or position. May be repeated.")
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

    @Option(
            names = "--id-column",
            order = 54,
            paramLabel = "NAME|none",
            description = "The column of the agents' names, by name or position.")
    @Nullable
    String idColumn;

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

    @Option(
            names = "--header",
            order = 58,
            paramLabel = "yes|no|LINE",
            description = "Whether, or where, the readings have a header.")
    @Nullable
    String header;

    @Option(
            names = "--delimiter",
            order = 59,
            paramLabel = "MARK",
            description = "What separates their cells: comma, semicolon, tab, space or a character.")
    @Nullable
    String delimiter;

    @Option(
            names = "--decimal-mark",
            order = 59,
            paramLabel = "MARK",
            description = "How they mark decimals: point or comma.")
    @Nullable
    String decimalMark;

    Readings read(String argument, Terminal terminal) {
        ReadingsOptions options = options().withNotes(terminal.notes());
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
        if (header != null) {
            options = TableFlags.header(header, "--header", options::withHeader, options::withHeaderLine);
        }
        if (delimiter != null) {
            options = options.withDelimiter(TableFlags.delimiter(delimiter, "--delimiter"));
        }
        return decimalMark == null
                ? options
                : options.withDecimalMark(TableFlags.decimalMark(decimalMark, "--decimal-mark"));
    }
}
