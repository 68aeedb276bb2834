package dev.fieldmesh.cli.command;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.io.support.Phrases;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the values of the options that settle how a table is written. */
final class TableFlags {
    private TableFlags() {}

    static char delimiter(String value, String flag) {
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "comma" -> ',';
            case "semicolon" -> ';';
            case "tab", "\\t" -> '\t';
            case "space" -> ' ';
            default -> {
                if (value.length() != 1) {
                    throw wrong(flag, value, "comma, semicolon, tab, space or one character");
                }
                yield value.charAt(0);
            }
        };
    }

    static char decimalMark(String value, String flag) {
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "point", "dot", "." -> '.';
            case "comma", "," -> ',';
            default -> throw wrong(flag, value, "point or comma");
        };
    }

    /** Applies "yes", "no" or the header's line. */
    static <T> T header(String value, String flag, Function<Boolean, T> present, IntFunction<T> atLine) {
        if (value.equalsIgnoreCase("yes") || value.equalsIgnoreCase("no")) {
            return present.apply(value.equalsIgnoreCase("yes"));
        }
        if (!value.matches("[1-9]\\d{0,8}")) {
            throw wrong(flag, value, "yes, no or the header's line");
        }
        return atLine.apply(Integer.parseInt(value));
    }

    /** Applies "FROM,TO". */
    static <T> T linkColumns(String value, BiFunction<String, String, T> columns) {
        String[] ends = value.split(",", -1);
        if (ends.length != 2) {
            throw wrong("--link-columns", value, "two columns, such as 4,5 or from,to");
        }
        return columns.apply(ends[0].strip(), ends[1].strip());
    }

    static BadInputException wrong(String flag, String value, String choices) {
        return new BadInputException(flag + " cannot be " + Phrases.quote(value) + ". Give " + choices + ".");
    }

    /** The constant that users type so, in any letter case. */
    static <T extends Enum<T>> T constant(String flag, String value, T[] constants) {
        return Stream.of(constants)
                .filter(constant -> Phrases.of(constant).equalsIgnoreCase(value))
                .findFirst()
                .orElseThrow(() -> wrong(
                        flag,
                        value,
                        "one of " + Stream.of(constants).map(Phrases::of).collect(Collectors.joining(", "))));
    }
}
