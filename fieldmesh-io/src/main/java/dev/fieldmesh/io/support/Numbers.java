package dev.fieldmesh.io.support;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Exact decimals from text, whatever the locale. */
public final class Numbers {
    /** The most digits that a number may have before its point, and after it. */
    public static final int MOST_DIGITS = 1000;

    private Numbers() {}

    /** The value of a cell written with a decimal point, or null if it is no number. */
    public static @Nullable BigDecimal parse(String cell) {
        String plain = ascii(cell);
        if (!isPlain(plain)) {
            return null;
        }
        int exponent = Math.max(plain.indexOf('e'), plain.indexOf('E'));
        if (plain.length() <= 2 * MOST_DIGITS + 16
                && (exponent < 0 || Math.abs(Double.parseDouble(plain.substring(exponent + 1))) <= 3 * MOST_DIGITS)) {
            BigDecimal value = new BigDecimal(plain);
            if (value.scale() <= MOST_DIGITS && value.precision() - value.scale() <= MOST_DIGITS) {
                return value;
            }
        }
        throw new BadInputException("The number " + Words.quote(cell) + " has more than the limit of "
                + Words.number(MOST_DIGITS) + " digits before or after its point. Correct it, or use another unit.");
    }

    /** The value of a cell whose decimal mark is {@code mark}; the other mark, or a space, may group thousands. */
    public static @Nullable BigDecimal parse(String cell, char mark) {
        String plain = withPoint(cell, mark);
        return plain == null ? null : parse(plain);
    }

    /** Whether the cell is a number with either decimal mark. No limit applies, as it may yet prove to be a name. */
    public static boolean isNumber(String cell) {
        return fits(cell, '.') || fits(cell, ',');
    }

    /** Whether the cell is a number when its decimal mark is {@code mark}. */
    public static boolean fits(String cell, char mark) {
        return withPoint(cell, mark) != null;
    }

    /** The value of up to 18 bare digits, or -1 for any other text. */
    public static long whole(String cell) {
        return !cell.isEmpty() && cell.length() <= 18 && skipDigits(cell, 0) == cell.length()
                ? Long.parseLong(cell)
                : -1;
    }

    /** A coordinate for drawing, or NaN if the text is none. */
    public static double approximate(String cell) {
        String plain = ascii(cell.strip()).replace(',', '.');
        return plain.length() < 100 && isPlain(plain) ? Double.parseDouble(plain) : Double.NaN;
    }

    private static @Nullable String withPoint(String cell, char mark) {
        String text = ascii(cell);
        if (isPlain(text)) {
            if (mark == '.' || text.indexOf('.') < 0) {
                return text;
            }
        }
        int start = skipSign(text, 0);
        int at = skipDigits(text, start);
        char group = at < text.length() ? text.charAt(at) : mark;
        if (group != mark && ".,' ".indexOf(group) >= 0) {
            if (at == start || at - start > 3 || text.charAt(start) == '0') {
                return null;
            }
            while (at < text.length() && text.charAt(at) == group && skipDigits(text, at + 1) == at + 4) {
                at += 4;
            }
            text = text.substring(0, at).replace(String.valueOf(group), "") + text.substring(at);
        }
        if (mark == ',' && text.indexOf('.') >= 0) {
            return null;
        }
        text = text.replace(mark, '.');
        return isPlain(text) ? text : null;
    }

    private static boolean isPlain(String text) {
        int start = skipSign(text, 0);
        int at = skipDigits(text, start);
        int digits = at - start;
        if (at < text.length() && text.charAt(at) == '.') {
            int end = skipDigits(text, at + 1);
            digits += end - at - 1;
            at = end;
        }
        if (digits > 0 && at < text.length() && (text.charAt(at) == 'e' || text.charAt(at) == 'E')) {
            int exponent = skipSign(text, at + 1);
            return exponent < text.length() && skipDigits(text, exponent) == text.length();
        }
        return digits > 0 && at == text.length();
    }

    private static int skipSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    private static int skipDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    /** Replaces full-width forms, the typographic minus and thin spaces, but not superscripts, which change the value. */
    private static String ascii(String cell) {
        char[] changed = null;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c >= 0xA0) {
                changed = changed == null ? cell.toCharArray() : changed;
                if (c >= 0xFF01 && c <= 0xFF5E) {
                    changed[i] = (char) (c - 0xFEE0);
                } else if (c == 0x2212 || c == 0x2013) {
                    changed[i] = '-';
                } else if (Character.isSpaceChar(c)) {
                    changed[i] = ' ';
                }
            }
        }
        return changed == null ? cell : new String(changed);
    }

    /** Whether a number has no digit but 0 before its exponent, which holds or fails with either decimal mark. */
    public static boolean isZero(String cell) {
        return ascii(cell).chars().takeWhile(c -> c != 'e' && c != 'E').noneMatch(c -> c >= '1' && c <= '9');
    }

    /** Whether the cell is a number that is not whole. */
    public static boolean isFraction(String cell) {
        double value = whole(cell) >= 0 ? 0 : approximate(cell);
        return Double.isFinite(value) && value != Math.rint(value);
    }
}
