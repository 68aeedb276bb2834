package dev.fieldmesh.io.readings;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.schema.internal.Advice;
import dev.fieldmesh.io.text.Text;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A table of readings that has yet to be read, so that it and its network can be evidence for each other. The file is
 * loaded once, when it is first needed. Not thread-safe.
 *
 * <pre>{@code
 * ReadingsTable table = ReadingsTable.of(Path.of("readings.csv"), ReadingsOptions.defaults());
 * Topology network = TopologyFile.read(Path.of("links.csv"), TopologyOptions.defaults().withReadings(table));
 * Readings readings = table.read(network);
 * }</pre>
 */
public final class ReadingsTable {
    private final Supplier<Text> loader;
    private final ReadingsOptions options;
    private @Nullable Text text;
    private @Nullable BadInputException unreadable;
    private @Nullable Set<String> names;

    private ReadingsTable(Supplier<Text> loader, ReadingsOptions options) {
        this.loader = loader;
        this.options = options;
    }

    /** The table in a file. {@code FILE#2} or {@code FILE#NAME} picks a sheet of a workbook. */
    public static ReadingsTable of(Path file, ReadingsOptions options) {
        return new ReadingsTable(() -> Text.read(file, options.notes), options);
    }

    /** The table in a stream, which will be read to its end and left open. {@code name} stands for it in messages. */
    public static ReadingsTable of(String name, InputStream in, ReadingsOptions options) {
        return new ReadingsTable(() -> Text.read(name, in, options.notes), options);
    }

    /**
     * The readings for this network.
     *
     * @throws BadInputException if the file cannot be read, is malformed or ambiguous, or does not fit the options
     */
    public Readings read(Topology network) {
        return read(options.withNetwork(network));
    }

    /**
     * How the table is read for this network, and which agents its rows name. Rows that name no agent, or one twice,
     * are no error here.
     *
     * @throws BadInputException as {@link #read} does
     */
    public ReadingsSummary inspect(Topology network) {
        Text loaded = text();
        return Advice.read(
                options.withNetwork(network),
                chosen -> {
                    ReadingsSchema found = ReadingsSchema.detect(loaded, chosen);
                    return new ReadingsSummary(found.schema(), found.read(chosen), network, chosen.notes);
                },
                ReadingsOptions::trying);
    }

    /**
     * The cells that may be agents' names, in lower case, as far as the table shows without a network. There are none if
     * rows match by position, or if the table cannot be read.
     */
    public Set<String> possibleNames() {
        if (names == null) {
            try {
                names = options.byOrder || options.unnamed
                        ? Set.of()
                        : AgentNames.possible(text(), options.withNotes(note -> {}));
            } catch (BadInputException toldWhenRead) {
                names = Set.of();
            }
        }
        return names;
    }

    Readings read(ReadingsOptions chosen) {
        Text loaded = text();
        return Advice.read(chosen, tried -> ReadingsSchema.detect(loaded, tried).read(tried), ReadingsOptions::trying);
    }

    private Text text() {
        if (unreadable != null) {
            throw unreadable;
        }
        try {
            text = text == null ? loader.get() : text;
            return text;
        } catch (BadInputException error) {
            unreadable = error;
            throw error;
        }
    }
}
