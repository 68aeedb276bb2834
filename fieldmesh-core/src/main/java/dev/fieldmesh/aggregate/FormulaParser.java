package dev.fieldmesh.aggregate;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Reads a formula.
 *
 * <pre>
 * formula = name "~" term { "+" term }
 * term    = "1" | factor { ("*" | ":") factor }
 * factor  = name [ "^" digits ]
 * </pre>
 */
final class FormulaParser {
    private static final String SIGNS = "~+*:^`";
    private static final Pattern NUMBER = Pattern.compile("-? *[0-9.]+");

    private final String text;
    private final List<String> columns = new ArrayList<>();
    private int position;

    private FormulaParser(String text) {
        this.text = text;
    }

    static Formula parse(String text) {
        return new FormulaParser(text).formula();
    }

    /** Whether a name needs no backticks. */
    static boolean readsBare(String name) {
        return !name.isEmpty()
                && name.equals(name.strip())
                && !NUMBER.matcher(name).matches()
                && name.chars().noneMatch(sign -> SIGNS.indexOf(sign) >= 0);
    }

    private Formula formula() {
        column();
        if (!skip('~')) {
            throw expected("~");
        }
        List<Map<Integer, Integer>> terms = new ArrayList<>(List.of(Map.of()));
        do {
            int start = position;
            if (!bare().equals("1")) {
                position = start;
                terms.add(term());
            }
            if (terms.size() > Statistics.MOST_TERMS + 1) {
                throw new BadInputException(
                        "The formula has more than the limit of " + Statistics.MOST_TERMS + " terms. Leave some out.");
            }
        } while (skip('+'));
        if (position < text.length()) {
            throw expected("+");
        }
        return new Formula(
                List.copyOf(columns), terms.stream().map(this::product).toList());
    }

    /** The power of each column in the term. */
    private Map<Integer, Integer> term() {
        Map<Integer, Integer> powers = new LinkedHashMap<>();
        int degree = 0;
        do {
            int column = column();
            int power = skip('^') ? power() : 1;
            powers.merge(column, power, Integer::sum);
            degree += power;
            if (degree > Statistics.HIGHEST_POWER) {
                throw new BadInputException("A term of the formula " + Words.quote(text)
                        + " is beyond the limit of the power " + Statistics.HIGHEST_POWER + ". Use lower powers.");
            }
        } while (skip('*') || skip(':'));
        return powers;
    }

    private int power() {
        int start = position;
        String digits = bare();
        if (!digits.matches("[1-9][0-9]*")) {
            position = start;
            throw expected("a whole power from 1 to " + Statistics.HIGHEST_POWER);
        }
        return new BigInteger(digits)
                .min(BigInteger.valueOf(Statistics.HIGHEST_POWER + 1L))
                .intValue();
    }

    private int column() {
        String name;
        if (skip('`')) {
            int end = text.indexOf('`', position);
            if (end < 0) {
                position = text.length();
                throw expected("a closing backtick");
            }
            name = text.substring(position, end);
            position = end + 1;
        } else {
            int start = position;
            name = bare();
            if (name.isEmpty() || NUMBER.matcher(name).matches()) {
                position = start;
                throw expected("the name of a column");
            }
        }
        if (!columns.contains(name)) {
            columns.add(name);
        }
        return columns.indexOf(name);
    }

    /** Takes everything up to the next sign. */
    private String bare() {
        int start = position;
        while (position < text.length() && SIGNS.indexOf(text.charAt(position)) < 0) {
            position++;
        }
        return text.substring(start, position).strip();
    }

    private boolean skip(char sign) {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        boolean found = position < text.length() && text.charAt(position) == sign;
        position += found ? 1 : 0;
        return found;
    }

    private Formula.Product product(Map<Integer, Integer> powers) {
        String name = powers.entrySet().stream()
                .map(factor -> Formula.written(columns.get(factor.getKey()))
                        + (factor.getValue() == 1 ? "" : "^" + factor.getValue()))
                .collect(Collectors.joining("*"));
        return new Formula.Product(
                powers.isEmpty() ? "intercept" : name,
                IntStream.range(0, columns.size())
                        .mapToObj(column -> powers.getOrDefault(column, 0))
                        .toList());
    }

    private BadInputException expected(String wanted) {
        String rest = text.substring(position).strip();
        return new BadInputException("The formula " + Words.quote(text) + " needs " + wanted
                + (rest.isEmpty() ? " at its end" : " where it has " + Words.quote(rest))
                + ". Write it like \"y ~ a + b + a^2 + a*b\", with backticks around a name that is a number or holds such a sign."
                + " The intercept is always there.");
    }
}
