package dev.fieldmesh.io.matrix;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.io.matrix.internal.StateReader;
import dev.fieldmesh.io.text.Text;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Reads a state: an integer for each agent, in one row or one column, with or without brackets or a heading. The
 * integers are reduced mod p, and {@code notes} hears what was assumed or left out.
 */
public final class StateFile {
    private StateFile() {}

    /**
     * Reads a file.
     *
     * @throws BadInputException if the file cannot be read, is empty, or holds anything but integers
     */
    public static long[] read(Path file, PrimeField field, Consumer<String> notes) {
        return StateReader.read(Text.read(file, notes), field, notes);
    }

    /**
     * Reads {@code in} to its end and leaves it open. {@code name} stands for it in messages.
     *
     * @throws BadInputException if the stream cannot be read, is empty, or holds anything but integers
     */
    public static long[] read(String name, InputStream in, PrimeField field, Consumer<String> notes) {
        return StateReader.read(Text.read(name, in, notes), field, notes);
    }

    /**
     * Reads a literal such as {@code 1,2,3} or {@code [1 2 3]}. {@code name} stands for it in messages.
     *
     * @throws BadInputException if the text is empty, or holds anything but integers
     */
    public static long[] parse(String name, String literal, PrimeField field, Consumer<String> notes) {
        return StateReader.read(Text.of(name, literal), field, notes);
    }
}
