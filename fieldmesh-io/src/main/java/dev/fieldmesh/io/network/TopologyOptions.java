package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.io.readings.ReadingsTable;
import dev.fieldmesh.io.text.Dialect;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How to read a network. Immutable; whatever is not set is found from the file. */
public final class TopologyOptions {
    /** What a table of positions holds. */
    public enum Coordinates {
        /** Distances along straight axes. */
        PLANE,
        /** Degrees, where x is the longitude and y the latitude. */
        DEGREES
    }

    // Set only on a fresh copy, before anyone else sees it.
    boolean directed;
    boolean undirected;
    Notes notes = note -> {};
    Dialect dialect = Dialect.DETECT;

    @Nullable
    TopologyFormat format;

    List<String> linkColumns = List.of();

    @Nullable
    RadioRange radioRange;

    @Nullable
    Coordinates coordinates;

    /** The format that the file was found to have. */
    @Nullable
    TopologyFormat detected;

    /** The spellings of the names in the readings. It is asked only if the file leaves a doubt. */
    Supplier<Set<String>> readingsNames = Set::of;

    private TopologyOptions() {}

    /**
     * Finds everything from the file, and drops the notes.
     */
    public static TopologyOptions defaults() {
        return new TopologyOptions();
    }

    /** Reads a link {@code u v} as one on which only u sends to v. */
    public TopologyOptions withDirected(boolean value) {
        return with(copy -> copy.directed = value);
    }

    /** Takes every link as two-way, whatever the file says. This overrides {@link #withDirected}. */
    public TopologyOptions withUndirected(boolean value) {
        return with(copy -> copy.undirected = value);
    }

    /**
     * Receives a sentence for each assumption made and each thing left out; a {@link Notes} gets them as data. By default they are dropped.
     */
    public TopologyOptions withNotes(Consumer<String> value) {
        return with(copy -> copy.notes = Notes.of(value));
    }

    /**
     * Reads this format, whatever the content and the name suggest.
     */
    public TopologyOptions withFormat(TopologyFormat value) {
        return with(copy -> copy.format = value);
    }

    /** The columns of a table that hold a link's two ends, each by heading or by position from 1. */
    public TopologyOptions withLinkColumns(String from, String to) {
        return with(copy -> copy.linkColumns = List.of(from, to));
    }

    /**
     * Reads a table of positions, and links those at most this far apart: {@code 8}, {@code 250m} or {@code 30km}.
     *
     * @throws BadInputException if the text is no such distance
     */
    public TopologyOptions withRadioRange(String range) {
        return with(copy -> copy.radioRange = RadioRange.parse(range));
    }

    /**
     * A point or a comma, for coordinates.
     *
     * @throws BadInputException for any other character
     */
    public TopologyOptions withDecimalMark(char value) {
        return with(copy -> copy.dialect = dialect.withDecimalMark(value));
    }

    /** What separates the cells of a table. A space stands for any run of spaces and tabs. */
    public TopologyOptions withDelimiter(char value) {
        return with(copy -> copy.dialect = dialect.withSeparator(value));
    }

    /** Whether a table starts with a header. */
    public TopologyOptions withHeader(boolean present) {
        return with(copy -> copy.dialect = dialect.withHeader(present));
    }

    /**
     * The line of a table's header, counted from 1. Lines above it are left out.
     *
     * @throws BadInputException if the line is below 1
     */
    public TopologyOptions withHeaderLine(int line) {
        return with(copy -> copy.dialect = dialect.withHeaderLine(line));
    }

    /** Whether the columns x and y of a table of positions are on a plane or are degrees. */
    public TopologyOptions withCoordinates(Coordinates value) {
        return with(copy -> copy.coordinates = value);
    }

    /** The readings that the network is for. Their names settle what a table leaves open, such as which columns hold the links. */
    public TopologyOptions withReadings(ReadingsTable table) {
        return with(copy -> copy.readingsNames = table::possibleNames);
    }

    TopologyOptions withDetected(TopologyFormat value) {
        return with(copy -> copy.detected = value);
    }

    /** The options for a quiet trial of some advice. */
    TopologyOptions trying(Setting.Choice choice) {
        TopologyOptions quiet = withNotes(note -> {});
        Object value = choice.values().get(0);
        return switch (choice.setting()) {
            case FORMAT -> quiet.withFormat((TopologyFormat) value);
            case LINK_COLUMNS ->
                quiet.withLinkColumns((String) value, (String) choice.values().get(1));
            default -> quiet.with(copy -> copy.dialect = dialect.with(choice));
        };
    }

    /** Refuses options that a format with its own links would otherwise ignore. */
    void refuseThoseForTables() {
        if (radioRange != null || !linkColumns.isEmpty()) {
            throw new BadInputException(Message.of("This file gives its own links.")
                    .withRemedy(
                            "Leave out ",
                            radioRange == null ? Setting.LINK_COLUMNS : Setting.RADIO_RANGE,
                            ", which is for tables."));
        }
    }

    private TopologyOptions with(Consumer<TopologyOptions> change) {
        TopologyOptions copy = new TopologyOptions();
        copy.directed = directed;
        copy.undirected = undirected;
        copy.notes = notes;
        copy.dialect = dialect;
        copy.format = format;
        copy.linkColumns = linkColumns;
        copy.radioRange = radioRange;
        copy.coordinates = coordinates;
        copy.detected = detected;
        copy.readingsNames = readingsNames;
        change.accept(copy);
        return copy;
    }
}
