package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import java.math.BigDecimal;
import java.util.Locale;

/**
 * How far a radio reaches.
 *
 * @param length in metres, or in the unit of the coordinates if none was given
 * @param unit as typed, or empty
 */
record RadioRange(BigDecimal length, String unit) {
    static RadioRange parse(String text) {
        String typed = text.strip().toLowerCase(Locale.ROOT);
        String unit = typed.endsWith("km") ? "km" : typed.endsWith("m") ? "m" : "";
        BigDecimal number =
                Numbers.parse(typed.substring(0, typed.length() - unit.length()).strip());
        if (number == null || !(number.doubleValue() > 1e-100 && number.doubleValue() < 1e100)) {
            throw new BadInputException(
                    Words.quote(text) + " is no radio range. Give a positive distance such as 8, 250m or 30km.");
        }
        return new RadioRange(unit.equals("km") ? number.scaleByPowerOfTen(3) : number, unit);
    }
}
