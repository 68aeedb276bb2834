package dev.fieldmesh.io.readings;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.io.plan.internal.PlanReader;
import dev.fieldmesh.io.text.Layout;
import dev.fieldmesh.io.text.Tabular;
import dev.fieldmesh.io.text.Text;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Set;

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
        if (Tabular.isJson(text, options.dialect)) {
            PlanReader.requireNoPlan(text, "a table of readings");
        }
        Agents agents = new Agents(text.name(), options);
        Layout layout = Selection.rows(Tabular.read(text, options.dialect, agents, options.notes), agents, options);
        Sheet sheet = options.transposed ? Transposition.of(layout, options) : Sheet.byRows(layout, agents, options);
        Readings readings = new Columns(
                        sheet, options.transposed ? Set.of() : Selection.conditioned(layout, options), options)
                .read();
        return options.weightColumn == null ? readings : readings.withWeightsLast();
    }
}
