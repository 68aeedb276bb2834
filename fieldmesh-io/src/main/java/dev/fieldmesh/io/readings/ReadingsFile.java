package dev.fieldmesh.io.readings;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.base.BadInputException;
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
        return ReadingsTable.of(file, options).read(options);
    }

    /**
     * Reads {@code in} to its end and leaves it open. {@code name} stands for it in messages.
     *
     * @throws BadInputException if the stream cannot be read, is malformed or ambiguous, or does not fit the options
     */
    public static Readings read(String name, InputStream in, ReadingsOptions options) {
        return ReadingsTable.of(name, in, options).read(options);
    }
}
