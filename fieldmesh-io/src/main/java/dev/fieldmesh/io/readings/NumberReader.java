package dev.fieldmesh.io.readings;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.schema.internal.Draft;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.DecimalMark;
import dev.fieldmesh.io.text.Missing;
import dev.fieldmesh.io.text.Table;
import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the cells of readings, once their decimal mark is decided. */
record NumberReader(char mark, MissingMarks missing) {
    /** Decides the mark from the cells that are to be read. */
    static NumberReader of(Sheet sheet, int[] columns, Draft draft, ReadingsOptions options) {
        char mark = options.dialect.decimalMark();
        if (mark == Table.DETECT) {
            MissingMarks missing = new MissingMarks(options.missing, '.');
            DecimalMark marks = new DecimalMark(sheet.table());
            for (int row = 0; row < sheet.rows().length; row++) {
                for (int column : columns) {
                    String cell = sheet.cell(row, column);
                    if (!missing.isMarked(cell)) {
                        marks.observe(cell, sheet.tableRow(row, column));
                    }
                }
            }
            mark = marks.decide(draft);
        }
        return new NumberReader(mark, new MissingMarks(options.missing, mark));
    }

    /** The reading, or null if it is missing. Errors are left for the caller to place. */
    @Nullable
    BigDecimal read(String cell, String title) {
        if (missing.isMarked(cell)) {
            return null;
        }
        BigDecimal value = Numbers.parse(cell, mark);
        if (value != null) {
            return missing.isMissing(value) ? null : value;
        }
        Missing.requireNoFormula(cell);
        String start = Words.quote(cell) + " in the column " + Words.quote(title) + " is not a number";
        throw new BadInputException(
                Numbers.isNumber(cell)
                        ? Message.of(start + " with a decimal " + (mark == ',' ? "comma." : "point."))
                                .withRemedy("Correct it.")
                                .withSuggestion("If the mark is the other, give ", Setting.DECIMAL_MARK, ".")
                        : Message.of(start + ".")
                                .withRemedy(
                                        "Write a bare number, or give it to ",
                                        Setting.MISSING,
                                        " if it marks a missing reading."));
    }

    @Nullable
    BigDecimal read(Sheet sheet, int row, int column) {
        String cell = sheet.cell(row, column);
        try {
            return read(cell, sheet.title(column));
        } catch (BadInputException error) {
            Location place = sheet.table().location(sheet.tableRow(row, column));
            // Taking a line for the header drops it and all above it, so that is poor advice once the readings have
            // begun.
            boolean mayBeHeader = row < 3
                    && Character.isLetter(cell.charAt(0))
                    && IntStream.range(0, row).noneMatch(above -> Numbers.isNumber(sheet.cell(above, column)));
            throw new BadInputException(
                    place,
                    error.problem()
                            .withSuggestion(
                                    mayBeHeader
                                            ? Message.of(
                                                    "If this line is the header, give ",
                                                    Setting.HEADER_LINE.to(place.line()),
                                                    ".")
                                            : ""));
        }
    }
}
