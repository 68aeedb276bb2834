package dev.fieldmesh.io.pose;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Missing;
import java.math.BigDecimal;

/** Numbers in the lines of a file of measurements. Errors are left for the caller to place. */
final class Cells {
    private Cells() {}

    static BigDecimal number(String cell, char mark, String what) {
        BigDecimal value = Numbers.parse(cell, mark);
        if (value == null) {
            Missing.requireNoFormula(cell);
            throw new BadInputException(
                    what + (cell.isEmpty() ? " is missing" : " is " + Words.quote(cell) + ", which is no finite number")
                            + ". Correct it, or remove the line.");
        }
        return value;
    }
}
