package dev.fieldmesh.io.text;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;

/** Bounds on users' files, far above real use, so that a damaged file is refused before it fills the memory. */
public final class Limits {
    /** Of a file, after unpacking. */
    public static final long BYTES = 1L << 30;
    /** Bytes in a line. XML and JSON, which are often written as one line, are exempt. */
    public static final int LINE = 1 << 24;

    public static final int COLUMNS = 1 << 20;
    public static final int NESTING = 200;
    /** Agents, rows or columns that a file announces without listing them. */
    public static final int DECLARED = 10_000_000;

    private Limits() {}

    public static void requireDepth(int depth, Location place) {
        if (depth > NESTING) {
            throw new BadInputException(
                    place,
                    "The nesting is deeper than the limit of " + NESTING
                            + " levels. Check that the file is whole, or export it again.");
        }
    }

    /** Reads a size that a file announces. {@code what} is a plural, such as "agents". */
    public static int declared(String cell, String what, Location place) {
        long size = Numbers.whole(cell);
        if (size < 0 || size > DECLARED) {
            throw new BadInputException(
                    place,
                    "The number of " + what + " is given as " + Words.quote(cell)
                            + ". It must be a whole number up to the limit of " + Words.number(DECLARED) + ".");
        }
        return (int) size;
    }

    static BadInputException tooManyCells(Location place) {
        return new BadInputException(
                place,
                "The row has more than the limit of " + Words.number(COLUMNS)
                        + " cells. Write one row for each agent or link.");
    }

    static BadInputException lineTooLong(Location place) {
        return new BadInputException(
                place,
                "The line is longer than the limit of 16 MiB. Check that this is the right file, or break the line.");
    }
}
