package dev.fieldmesh.io.readings;

import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Missing;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** The usual marks for a missing reading, and the user's own. A number stands for its value, however it is written. */
final class MissingMarks {
    private final Set<String> words = new HashSet<>();
    private final Set<BigDecimal> values = new TreeSet<>();

    /** {@code mark} is the table's decimal mark, by which a comma in the user's number is understood. */
    MissingMarks(List<String> given, char mark) {
        for (String word : given) {
            String text = word.strip();
            words.add(text.toLowerCase(Locale.ROOT));
            BigDecimal value =
                    Numbers.parse(text, text.indexOf(',') < 0 || (mark == '.' && Numbers.fits(text, '.')) ? '.' : ',');
            if (value != null) {
                values.add(value);
            }
        }
    }

    /** Whether the cell is written as a mark. */
    boolean isMarked(String cell) {
        return Missing.isUsual(cell) || (!words.isEmpty() && words.contains(cell.toLowerCase(Locale.ROOT)));
    }

    /** Whether the cell is a mark or, with either decimal mark, has the value of one. */
    boolean isMissing(String cell) {
        BigDecimal value = values.isEmpty() ? null : Numbers.parse(cell.replace(',', '.'));
        return isMarked(cell) || (value != null && isMissing(value));
    }

    boolean isMissing(BigDecimal value) {
        return values.contains(value);
    }

    /** Whether some number is a mark. */
    boolean hasNumbers() {
        return !values.isEmpty();
    }
}
