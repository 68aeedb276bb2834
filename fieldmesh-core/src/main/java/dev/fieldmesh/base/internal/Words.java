package dev.fieldmesh.base.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.IntFunction;

/** Phrases for messages, the same in every locale. */
public final class Words {
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_LIST = 8;

    private Words() {}

    /** A user's text in quotes, shortened and made harmless. */
    public static String quote(String text) {
        return '"' + printable(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + '"';
    }

    /** Spells out the characters that could steer a terminal or reorder a line. */
    public static String printable(String text) {
        StringBuilder result = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (steersDisplay(c)) {
                result.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                result.append(c);
            }
        }
        return result.toString();
    }

    public static boolean steersDisplay(char c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    }

    public static String number(long value) {
        return number(BigInteger.valueOf(value));
    }

    /** Groups digits in threes. */
    public static String number(BigInteger value) {
        StringBuilder digits = new StringBuilder(value.abs().toString());
        for (int at = digits.length() - 3; at > 0; at -= 3) {
            digits.insert(at, ',');
        }
        return (value.signum() < 0 ? "-" : "") + digits;
    }

    /** "1 round" or "2 rounds". */
    public static String count(long value, String noun) {
        return number(value) + " " + noun + (value == 1 ? "" : "s");
    }

    /** The first few items, and how many more there are. */
    public static String list(int size, IntFunction<String> item) {
        StringJoiner joined = new StringJoiner(", ");
        for (int i = 0; i < Math.min(size, LONGEST_LIST); i++) {
            joined.add(item.apply(i));
        }
        return size > LONGEST_LIST ? joined + " and " + number(size - LONGEST_LIST) + " more" : joined.toString();
    }

    public static String quoted(List<String> names) {
        return list(names.size(), i -> quote(names.get(i)));
    }

    /** An enum constant as users type it. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A name without the differences that people do not see: case, outer spaces and Unicode form. */
    public static String folded(String name) {
        // ASCII is its own normal form, and Unicode's tables are slow to load.
        boolean ascii = name.chars().allMatch(character -> character < 128);
        return (ascii ? name : Normalizer.normalize(name, Normalizer.Form.NFKC))
                .strip()
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT);
    }

    /** " Did you mean ...?" for the candidate within a few typing slips of {@code name}, or nothing. */
    public static String suggestion(String name, Iterable<String> candidates) {
        String wanted = folded(name);
        String best = null;
        int fewest = Math.min(3, Math.max(1, wanted.length() / 3)) + 1;
        for (String candidate : candidates) {
            if (Math.abs(candidate.length() - wanted.length()) < fewest && wanted.length() <= LONGEST_QUOTE) {
                int slips = slips(wanted, folded(candidate));
                if (slips < fewest && slips < wanted.length()) {
                    fewest = slips;
                    best = candidate;
                }
            }
        }
        return best == null ? "" : " Did you mean " + quote(best) + "?";
    }

    /** Edit distance, where swapping two neighbours is one slip. */
    private static int slips(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }

    /** Undoes what numerical tools do to a whole number: 7.0 and 7.000e+00 are 7. Other text stays as it is. */
    public static String plainWhole(String name) {
        if ((name.indexOf('.') > 0 || name.indexOf('+') > 0)
                && name.matches("(0|[1-9]\\d{0,17})\\.0{1,20}|\\d(\\.\\d{1,20})?e\\+[01]\\d")) {
            BigDecimal value = new BigDecimal(name).stripTrailingZeros();
            return value.scale() <= 0 ? value.toPlainString() : name;
        }
        return name;
    }
}
