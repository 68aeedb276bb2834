package dev.fieldmesh.base.internal;

/** Compares names without the punctuation that carries no meaning. */
public final class Spelling {
    private static final String OPERATORS = "!<>=~+*^\u2260\u2264\u2265";

    private Spelling() {}

    /**
     * The letters and digits of a name in lower case, with the signs that carry meaning: operators, whatever stands
     * within a number, and a minus that signs a number or ends the name. So {@code air_temp} is {@code Air temp}, but
     * {@code pm2.5} is not {@code pm25}, and {@code room!} is not {@code room}.
     */
    public static String loose(String name) {
        String folded = Words.folded(name).replace('\u2212', '-');
        StringBuilder kept = new StringBuilder();
        for (int at = 0; at < folded.length(); at++) {
            char sign = folded.charAt(at);
            char before = at == 0 ? ' ' : folded.charAt(at - 1);
            boolean last = at + 1 == folded.length();
            boolean opensNumber = !last && Character.isDigit(folded.charAt(at + 1));
            if (!isPunctuation(sign)
                    || OPERATORS.indexOf(sign) >= 0
                    || (opensNumber && Character.isDigit(before))
                    || (opensNumber && !Character.isLetter(before) && "-.,".indexOf(sign) >= 0)
                    || (last && sign == '-')) {
                kept.append(sign);
            }
        }
        return kept.toString();
    }

    /** The name without a unit in brackets, and without what follows that. */
    public static String withoutUnit(String name) {
        for (int at = 1; at < name.length(); at++) {
            if (name.charAt(at) == '(' || name.charAt(at) == '[') {
                return name.substring(0, at);
            }
        }
        return name;
    }

    /** Beyond these blocks of Unicode, a character that is no letter may still be a vowel or a currency. */
    private static boolean isPunctuation(char sign) {
        return !Character.isLetterOrDigit(sign)
                && (sign < 0xC0 || (sign >= 0x2000 && sign < 0x2070) || (sign >= 0x3000 && sign < 0x3020));
    }
}
