package dev.fieldmesh.io.network;

import dev.fieldmesh.io.support.Numbers;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Coordinates such as 48°51'18N or 3.5 W. */
final class Degrees {
    private static final String NUMBER = "(\\d{1,3}(?:[.,]\\d{1,20})?)";
    private static final Pattern ANGLE = Pattern.compile("(-)?" + NUMBER + "(?: ?[°º] ?(?:" + NUMBER + " ?['′’] ?(?:"
            + NUMBER + " ?(?:\"|″|”|'')?)?)?)? ?([NSEW])?");

    private Degrees() {}

    /** {@code hemispheres} are the letters for the positive side and the negative one. */
    static @Nullable BigDecimal parse(String cell, String hemispheres) {
        Matcher found = ANGLE.matcher(cell);
        if (!found.matches()
                || (found.group(5) != null && (found.group(1) != null || !hemispheres.contains(found.group(5))))) {
            return null;
        }
        double degrees = 0;
        for (int part = 0; part < 3 && found.group(part + 2) != null; part++) {
            degrees += Numbers.approximate(found.group(part + 2)) / Math.pow(60, part);
        }
        return BigDecimal.valueOf(
                found.group(1) != null || hemispheres.substring(1).equals(found.group(5)) ? -degrees : degrees);
    }
}
