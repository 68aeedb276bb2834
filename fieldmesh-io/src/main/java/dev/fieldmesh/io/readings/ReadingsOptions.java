package dev.fieldmesh.io.readings;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.text.Dialect;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How to read a table of readings. Immutable; whatever is not set is found from the file. */
public final class ReadingsOptions {
    /** Which of an agent's many rows counts. */
    public enum Take {
        /** The row nearest the top. */
        FIRST,
        /** The row nearest the bottom. */
        LAST
    }

    /** A column, and a value that a row must have in it. */
    record Condition(String column, String value) {}

    // Set only on a fresh copy, before anyone else sees it.
    List<String> columns = List.of();

    @Nullable
    String weightColumn;

    @Nullable
    String idColumn;

    boolean unnamed;
    boolean byOrder;
    boolean transposed;

    @Nullable
    Take take;

    List<Condition> conditions = List.of();
    Readings.@Nullable Naming naming;

    @Nullable
    Topology network;

    List<String> missing = List.of();
    Dialect dialect = Dialect.DETECT;
    Notes notes = note -> {};

    private ReadingsOptions() {}

    /**
     * Finds everything from the file, and drops the notes.
     */
    public static ReadingsOptions defaults() {
        return new ReadingsOptions();
    }

    /** The columns to read, each by heading or by position from 1. With none, every column of numbers is read. */
    public ReadingsOptions withColumns(List<String> value) {
        return with(copy -> copy.columns = List.copyOf(value));
    }

    /** A column that is always read, and is the last column of the result. */
    public ReadingsOptions withWeightColumn(String value) {
        return with(copy -> copy.weightColumn = value);
    }

    /** The column of the agents' names, by heading or by position from 1. */
    public ReadingsOptions withIdColumn(String value) {
        return with(copy -> {
            copy.idColumn = value;
            copy.unnamed = false;
        });
    }

    /** Says that no column holds names, so that rows belong to agents by position. */
    public ReadingsOptions withoutIdColumn() {
        return with(copy -> {
            copy.idColumn = null;
            copy.unnamed = true;
        });
    }

    /** Matches rows to agents by position. */
    public ReadingsOptions withByOrder(boolean value) {
        return with(copy -> copy.byOrder = value);
    }

    /** Reads a table that has a column for each agent. */
    public ReadingsOptions withTransposed(boolean value) {
        return with(copy -> copy.transposed = value);
    }

    /** Reads a log, keeping one row for each agent; of a transposed table, one row in all. */
    public ReadingsOptions withTake(Take value) {
        return with(copy -> copy.take = value);
    }

    /**
     * Keeps only the rows that have this value in this column, which is given by heading or by position from 1. Each call
     * adds a condition. A row must meet one condition on each column that has any.
     */
    public ReadingsOptions withWhere(String column, String value) {
        return with(copy ->
                copy.conditions = Stream.concat(conditions.stream(), Stream.of(new Condition(column, value)))
                        .toList());
    }

    /** Matches the names in the rows only to the agents' ids, or only to their labels. */
    public ReadingsOptions withNames(Readings.Naming value) {
        return with(copy -> copy.naming = value);
    }

    /**
     * The network that the readings are for. Its names settle what a file leaves open, such as whether the outer or the
     * inner keys of JSON are the agents.
     */
    public ReadingsOptions withNetwork(Topology value) {
        return with(copy -> copy.network = value);
    }

    /** Further marks for a missing value. A number stands for that value, however it is written. */
    public ReadingsOptions withMissing(List<String> value) {
        return with(copy -> copy.missing = List.copyOf(value));
    }

    /** What separates the cells. A space stands for any run of spaces and tabs. */
    public ReadingsOptions withDelimiter(char value) {
        return with(copy -> copy.dialect = dialect.withSeparator(value));
    }

    /**
     * A point or a comma. The other one may then group thousands.
     *
     * @throws BadInputException for any other character
     */
    public ReadingsOptions withDecimalMark(char value) {
        return with(copy -> copy.dialect = dialect.withDecimalMark(value));
    }

    /** Whether the table starts with a header. */
    public ReadingsOptions withHeader(boolean present) {
        return with(copy -> copy.dialect = dialect.withHeader(present));
    }

    /**
     * The line of the header, counted from 1. Lines above it are left out.
     *
     * @throws BadInputException if the line is below 1
     */
    public ReadingsOptions withHeaderLine(int line) {
        return with(copy -> copy.dialect = dialect.withHeaderLine(line));
    }

    /**
     * Receives a sentence for each assumption made and each thing left out; a {@link Notes} gets them as data. By default they are dropped.
     */
    public ReadingsOptions withNotes(Consumer<String> value) {
        return with(copy -> copy.notes = Notes.of(value));
    }

    private ReadingsOptions with(Consumer<ReadingsOptions> change) {
        ReadingsOptions copy = new ReadingsOptions();
        copy.columns = columns;
        copy.weightColumn = weightColumn;
        copy.idColumn = idColumn;
        copy.unnamed = unnamed;
        copy.byOrder = byOrder;
        copy.transposed = transposed;
        copy.take = take;
        copy.conditions = conditions;
        copy.naming = naming;
        copy.network = network;
        copy.missing = missing;
        copy.dialect = dialect;
        copy.notes = notes;
        change.accept(copy);
        return copy;
    }
}
