package dev.fieldmesh.io.text;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import java.util.Locale;
import java.util.Set;

/** The marks that stand for a missing value. */
public final class Missing {
    private static final Set<String> USUAL =
            Set.of("", "na", "n/a", "#n/a", "<na>", "nan", "-nan", "null", "none", "mm", "mq", "-", "--", "?");

    private Missing() {}

    /** Whether the cell is a formula, as {@link Workbook} writes one whose result was never stored. */
    public static boolean isFormula(String cell) {
        return cell.length() > 1 && cell.charAt(0) == '=';
    }

    /** Refuses such a formula. The error is left for the caller to place. */
    public static void requireNoFormula(String cell) {
        if (isFormula(cell)) {
            throw new BadInputException(
                    Words.quote(cell)
                            + " is a formula that was never computed. Open the file in a spreadsheet program, and save it again.");
        }
    }

    public static boolean isUsual(String cell) {
        return cell.length() <= 4 && USUAL.contains(cell.toLowerCase(Locale.ROOT));
    }
}
