package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.io.text.Dialect;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to read a network. Immutable; whatever is not set is found from the file. */
public final class TopologyOptions {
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
        change.accept(copy);
        return copy;
    }
}
