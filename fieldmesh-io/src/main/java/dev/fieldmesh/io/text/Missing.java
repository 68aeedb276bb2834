package dev.fieldmesh.io.text;

import java.util.Locale;
import java.util.Set;

/** The marks that stand for a missing value. */
public final class Missing {
    private static final Set<String> USUAL =
            Set.of("", "na", "n/a", "#n/a", "<na>", "nan", "-nan", "null", "none", "mm", "mq", "-", "--", "?");

    private Missing() {}

    public static boolean isUsual(String cell) {
        return cell.length() <= 4 && USUAL.contains(cell.toLowerCase(Locale.ROOT));
    }
}
