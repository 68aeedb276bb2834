package dev.fieldmesh.io.text;

import dev.fieldmesh.base.Assumption;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Works out whether a table writes decimals with a point or a comma, from the cells that can be read only one way. */
public final class DecimalMark {
    private record Cell(String text, Location place) {}

    private final Table table;
    private @Nullable Cell point;
    private @Nullable Cell comma;
    private @Nullable Cell doubtfulPoint;
    private @Nullable Cell doubtfulComma;
    private boolean hundreds;

    public DecimalMark(Table table) {
        this.table = table;
    }

    /** The mark of all the cells from {@code firstRow} on. */
    public static char of(Table table, int firstRow, Consumer<String> notes) {
        DecimalMark mark = new DecimalMark(table);
        for (int row = firstRow; row < table.rows(); row++) {
            for (int column = 0; column < table.width(row); column++) {
                mark.observe(table.cell(row, column), row);
            }
        }
        return mark.decide(notes);
    }

    public void observe(String cell, int row) {
        hundreds |= cell.length() == 3 && Numbers.whole(cell) >= 100;
        boolean hasComma = cell.indexOf(',') >= 0 || cell.indexOf(0xFF0C) >= 0;
        if (!hasComma && (cell.indexOf('.') < 0 || (point != null && doubtfulPoint != null))) {
            return;
        }
        boolean asPoint = Numbers.fits(cell, '.');
        boolean asComma = Numbers.fits(cell, ',');
        if (asPoint && asComma) {
            doubtfulComma = hasComma ? first(doubtfulComma, cell, row) : doubtfulComma;
            doubtfulPoint = hasComma ? doubtfulPoint : first(doubtfulPoint, cell, row);
        } else if (asPoint) {
            point = first(point, cell, row);
        } else if (asComma && hasComma) {
            comma = first(comma, cell, row);
        }
    }

    /** Returns the mark, for {@link Numbers#parse(String, char)}. */
    public char decide(Consumer<String> notes) {
        if (point != null && comma != null) {
            throw new BadInputException(
                    comma.place(),
                    Words.quote(comma.text()) + " has a decimal comma, but " + Words.quote(point.text()) + " on line "
                            + point.place().line() + " has a decimal point. Use one mark throughout.");
        }
        if (point == null && comma == null && doubtfulComma != null) {
            throw new BadInputException(
                    doubtfulComma.place(),
                    Message.of("In " + Words.quote(doubtfulComma.text())
                                    + " the comma may mark decimals or group thousands.")
                            .withRemedy(
                                    "Give ",
                                    Setting.DECIMAL_MARK.to(','),
                                    " if it marks decimals, or else ",
                                    Setting.DECIMAL_MARK.to('.'),
                                    "."));
        }
        Cell grouped = comma == null ? doubtfulComma : doubtfulPoint;
        if (grouped != null) {
            Notes.of(notes)
                    .assume(Assumption.of(
                            Message.of(grouped.place() + ": The mark in " + Words.quote(grouped.text())
                                            + " was taken to group thousands, as other numbers have a decimal "
                                            + (comma == null ? "point" : "comma") + ".")
                                    .withRemedy("Confirm it with ", Setting.DECIMAL_MARK, "."),
                            Setting.DECIMAL_MARK.to(comma == null ? '.' : ',')));
        } else if (point == null && doubtfulPoint != null && mayGroupThousands()) {
            Notes.of(notes)
                    .assume(Assumption.of(
                            Message.of(doubtfulPoint.place() + ": The point in " + Words.quote(doubtfulPoint.text())
                                            + " was taken to mark decimals.")
                                    .withRemedy("If it groups thousands, give ", Setting.DECIMAL_MARK.to(','), "."),
                            Setting.DECIMAL_MARK.to('.')));
        }
        return comma == null ? '.' : ',';
    }

    /** Semicolons go with decimal commas. So does 980 beside 1.250, as a program that writes three decimals writes them always. */
    private boolean mayGroupThousands() {
        return table.separator() == ';'
                || (hundreds && !table.isKeyed() && !table.text().isSheet());
    }

    private Cell first(@Nullable Cell earlier, String cell, int row) {
        return earlier == null ? new Cell(cell, table.location(row)) : earlier;
    }
}
