package dev.fieldmesh.io.text;

import java.util.regex.Pattern;

/** A fraction of two integers, such as {@code -1/2}. */
public final class Ratio {
    private static final Pattern FORM = Pattern.compile("[-+\u2212]?\\d++/\\d++");

    private Ratio() {}

    public static boolean matches(String cell) {
        return cell.indexOf('/') > 0 && FORM.matcher(cell).matches();
    }

    public static String numerator(String cell) {
        return cell.substring(0, cell.indexOf('/'));
    }

    public static String denominator(String cell) {
        return cell.substring(cell.indexOf('/') + 1);
    }
}
