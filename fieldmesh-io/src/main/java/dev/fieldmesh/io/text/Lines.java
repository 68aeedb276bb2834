package dev.fieldmesh.io.text;

import dev.fieldmesh.base.Location;
import java.util.ArrayList;
import java.util.List;

/** Walks through the lines of a text that are not blank. */
public final class Lines {
    private static final List<String> SHEET_ERRORS = List.of(
            "#N/A",
            "#DIV/0!",
            "#VALUE!",
            "#REF!",
            "#NAME?",
            "#NUM!",
            "#NULL!",
            "#SPILL!",
            "#CALC!",
            "#ERROR!",
            "#WERT!",
            "#BEZUG!",
            "#ZAHL!",
            "#VALEUR!",
            "#NOM?",
            "#NOMBRE!",
            "#¡");

    private final Text text;
    private int position;
    private int number;
    private String line = "";

    public Lines(Text text) {
        this.text = text;
    }

    public boolean next() {
        String content = text.content();
        while (position < content.length()) {
            int end = content.indexOf('\n', position);
            end = end < 0 ? content.length() : end;
            line = trim(content.substring(position, end));
            position = end + 1;
            number++;
            if (!line.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** The present line, without its outer spaces. */
    public String line() {
        return line;
    }

    public int number() {
        return number;
    }

    public Location location() {
        return text.at(number);
    }

    public List<String> words() {
        return words(line, 1);
    }

    /** Where the line after this one starts in the text. */
    int end() {
        return Math.min(position, text.content().length());
    }

    /** Whether this is a space of any kind, the no-break ones and the padding of fixed-width exports included. */
    public static boolean isSpace(char c) {
        return c <= ' '
                ? c == ' ' || c == 0 || (c >= '\t' && c <= '\r')
                : c >= 0xA0 && (Character.isSpaceChar(c) || c == 0x200B);
    }

    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    public static boolean isComment(String line) {
        return (line.startsWith("#") && !startsWithSheetError(line)) || line.startsWith("%") || line.startsWith("//");
    }

    /** Whether the text opens with what a spreadsheet shows for a failed formula, which is a cell and no comment. */
    public static boolean startsWithSheetError(String text) {
        return text.startsWith("#") && SHEET_ERRORS.stream().anyMatch(text::startsWith);
    }

    /** Splits at tabs and at runs of at least {@code gap} spaces. Quotes keep a word whole; a lone # ends the line. */
    public static List<String> words(String line, int gap) {
        List<String> words = new ArrayList<>();
        int at = 0;
        while (at < line.length() && words.size() <= Limits.COLUMNS) {
            char first = line.charAt(at);
            if (isSpace(first)) {
                at++;
                continue;
            }
            if (first == '#' && endsWord(line, at + 1, 1)) {
                break;
            }
            int close = first == '"' ? closingQuote(line, at) : -1;
            if (close > 0) {
                words.add(trim(line.substring(at + 1, close).replace("\"\"", "\"")));
                at = close + 1;
            } else {
                int start = at;
                while (!endsWord(line, at, gap)) {
                    at++;
                }
                words.add(line.substring(start, at));
            }
        }
        return words;
    }

    private static int closingQuote(String line, int open) {
        int close = line.indexOf('"', open + 1);
        while (close > 0 && line.startsWith("\"", close + 1)) {
            close = line.indexOf('"', close + 2);
        }
        return close > 0 && endsWord(line, close + 1, 1) ? close : -1;
    }

    private static boolean endsWord(String line, int at, int gap) {
        for (int i = at; i < Math.min(line.length(), at + gap) && line.charAt(i) != '\t'; i++) {
            if (!isSpace(line.charAt(i))) {
                return false;
            }
        }
        return true;
    }
}
