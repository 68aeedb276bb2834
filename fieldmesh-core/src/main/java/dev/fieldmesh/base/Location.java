package dev.fieldmesh.base;

/**
 * A place in a user's input.
 *
 * @param source the file or argument
 * @param line counted from 1, or 0 for the source as a whole
 */
public record Location(String source, int line) implements java.io.Serializable {
    @Override
    public String toString() {
        return line > 0 ? source + ", line " + line : source;
    }
}
