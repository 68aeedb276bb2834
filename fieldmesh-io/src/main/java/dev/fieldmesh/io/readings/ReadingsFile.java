package dev.fieldmesh.io.readings;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.io.plan.internal.PlanReader;
import dev.fieldmesh.io.text.JsonTable;
import dev.fieldmesh.io.text.JsonTree;
import dev.fieldmesh.io.text.Layout;
import dev.fieldmesh.io.text.Table;
import dev.fieldmesh.io.text.Text;
import java.io.InputStream;
import java.nio.file.Path;

/** Reads exact readings from a table. Faults and ambiguities are {@link BadInputException}s. */
public final class ReadingsFile {
    private ReadingsFile() {}

    /**
     * Reads a file with the default options.
     *
     * @throws BadInputException if the file cannot be read, is malformed, or can be understood in more than one way
     */
    public static Readings read(Path file) {
        return read(file, ReadingsOptions.defaults());
    }

    /**
     * Reads a file. {@code FILE#2} or {@code FILE#NAME} picks a sheet of a workbook.
     *
     * @throws BadInputException if the file cannot be read, is malformed or ambiguous, or does not fit the options
     */
    public static Readings read(Path file, ReadingsOptions options) {
        return read(Text.read(file, options.notes), options);
    }

    /**
     * Reads {@code in} to its end and leaves it open. {@code name} stands for it in messages.
     *
     * @throws BadInputException if the stream cannot be read, is malformed or ambiguous, or does not fit the options
     */
    public static Readings read(String name, InputStream in, ReadingsOptions options) {
        return read(Text.read(name, in, options.notes), options);
    }

    private static Readings read(Text text, ReadingsOptions options) {
        int header = options.dialect.header();
        boolean json = !text.isSheet() && JsonTree.matches(text);
        if (json) {
            PlanReader.requireNoPlan(text, "a table of readings");
        }
        Layout layout = json
                ? JsonTable.read(text, "null", header, KnownColumnNames::isHeader, options.notes)
                : Layout.of(
                        Table.split(text, options.dialect.separator(), options.notes),
                        header,
                        KnownColumnNames::isHeader,
                        options.notes);
        Readings readings = new Columns(
                        options.transposed ? Transposition.of(layout, options) : Sheet.byRows(layout, options), options)
                .read();
        return options.weightColumn == null ? readings : readings.withWeightsLast();
    }
}
