package dev.fieldmesh.io.pose;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.io.text.Dialect;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to read a table of angles. Immutable; whatever is not set is found from the file. */
public final class AngleOptions {
    // Set only on a fresh copy, before anyone else sees it.
    @Nullable
    AngleUnit unit;

    @Nullable
    String angleColumn;

    List<String> linkColumns = List.of();
    Dialect dialect = Dialect.DETECT;
    Notes notes = note -> {};

    private AngleOptions() {}

    /** Finds everything from the file, and drops the notes. */
    public static AngleOptions defaults() {
        return new AngleOptions();
    }

    static AngleOptions of(@Nullable AngleUnit unit, Consumer<String> notes) {
        return defaults().withNotes(notes).with(copy -> copy.unit = unit);
    }

    /** The unit of the angles, where the table does not say. */
    public AngleOptions withUnit(AngleUnit value) {
        return with(copy -> copy.unit = value);
    }

    /** The column of a measurement's angle, by heading or by position from 1. A file of headings ignores it. */
    public AngleOptions withAngleColumn(String value) {
        return with(copy -> copy.angleColumn = value);
    }

    /** The columns of a measurement's two cameras, each by heading or by position from 1. A file of headings ignores them. */
    public AngleOptions withLinkColumns(String from, String to) {
        return with(copy -> copy.linkColumns = List.of(from, to));
    }

    /** What separates the cells. A space stands for any run of spaces and tabs. */
    public AngleOptions withDelimiter(char value) {
        return with(copy -> copy.dialect = dialect.withSeparator(value));
    }

    /**
     * A point or a comma.
     *
     * @throws BadInputException for any other character
     */
    public AngleOptions withDecimalMark(char value) {
        return with(copy -> copy.dialect = dialect.withDecimalMark(value));
    }

    /** Whether the table starts with a header. */
    public AngleOptions withHeader(boolean present) {
        return with(copy -> copy.dialect = dialect.withHeader(present));
    }

    /**
     * The line of the header, counted from 1. Lines above it are left out.
     *
     * @throws BadInputException if the line is below 1
     */
    public AngleOptions withHeaderLine(int line) {
        return with(copy -> copy.dialect = dialect.withHeaderLine(line));
    }

    /** Receives a sentence for each assumption made and each thing left out; a {@link Notes} gets them as data. */
    public AngleOptions withNotes(Consumer<String> value) {
        return with(copy -> copy.notes = Notes.of(value));
    }

    private AngleOptions with(Consumer<AngleOptions> change) {
        AngleOptions copy = new AngleOptions();
        copy.unit = unit;
        copy.angleColumn = angleColumn;
        copy.linkColumns = linkColumns;
        copy.dialect = dialect;
        copy.notes = notes;
        change.accept(copy);
        return copy;
    }
}
