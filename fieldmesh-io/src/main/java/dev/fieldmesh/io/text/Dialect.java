package dev.fieldmesh.io.text;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a user said about how a table is written.
 *
 * @param separator between cells, or {@link Table#DETECT}
 * @param decimalMark a point, a comma or {@link Table#DETECT}
 * @param header the header's line, or one of the constants
 */
public record Dialect(char separator, char decimalMark, int header) {
    public static final int DETECT_HEADER = 0;
    public static final int HAS_HEADER = -1;
    public static final int NO_HEADER = -2;
    public static final Dialect DETECT = new Dialect(Table.DETECT, Table.DETECT, DETECT_HEADER);

    public Dialect withSeparator(char value) {
        return new Dialect(value, decimalMark, header);
    }

    public Dialect withDecimalMark(char value) {
        if (value != '.' && value != ',') {
            throw new BadInputException(
                    Words.quote(String.valueOf(value)) + " is no decimal mark. Give a point or a comma.");
        }
        return new Dialect(separator, value, header);
    }

    public Dialect withHeader(boolean present) {
        return new Dialect(separator, decimalMark, present ? HAS_HEADER : NO_HEADER);
    }

    public Dialect withHeaderLine(int line) {
        if (line < 1) {
            throw new BadInputException("There is no line " + line + " for the header. Lines count from 1.");
        }
        return new Dialect(separator, decimalMark, line);
    }

    /** The dialect with this setting made, if it is one of a dialect. */
    public Dialect with(Setting.Choice choice) {
        Object value = choice.values().get(0);
        return switch (choice.setting()) {
            case DELIMITER -> withSeparator((Character) value);
            case DECIMAL_MARK -> withDecimalMark((Character) value);
            case HEADER -> withHeader((Boolean) value);
            case HEADER_LINE -> withHeaderLine(((Long) value).intValue());
            default -> this;
        };
    }

    // Written out because every run compares dialects, and linking a record's own methods slows the program's start.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Dialect that
                && separator == that.separator
                && decimalMark == that.decimalMark
                && header == that.header;
    }

    @Override
    public int hashCode() {
        return Objects.hash(separator, decimalMark, header);
    }
}
