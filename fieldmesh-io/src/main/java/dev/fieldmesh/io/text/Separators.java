package dev.fieldmesh.io.text;

import dev.fieldmesh.base.Assumption;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Finds what separates the cells of a table. Each line votes, and later lines count more, as titles come first. */
final class Separators {
    private static final String CANDIDATES = "\t;|, ";
    private static final int SAMPLE = 200;
    private static final char NONE = 0;
    /** A line such as "Room 1,5", whose comma may be a decimal mark. */
    private static final char DOUBTFUL = 1;

    private Separators() {}

    static char detect(Text text, Consumer<String> notes) {
        List<String> lines =
                sample(text).stream().map(Separators::withoutQuotes).toList();
        long[] votes = new long[CANDIDATES.length()];
        char previous = NONE;
        boolean spacesAmongTabs = false;
        for (int i = 0; i < lines.size(); i++) {
            char vote = vote(lines.get(i));
            if (vote == DOUBTFUL) {
                vote = previous == NONE ? settle(text, lines, notes) : previous;
            }
            if (vote != NONE) {
                spacesAmongTabs |= vote == ' ' && previous == '\t';
                votes[CANDIDATES.indexOf(vote)] += i + 1;
                previous = vote;
            }
        }
        int best = CANDIDATES.length() - 1;
        for (int i = best - 1; i >= 0; i--) {
            best = votes[i] > 0 && votes[i] >= votes[best] ? i : best;
        }
        char winner = CANDIDATES.charAt(best);
        if (winner != ' ' && !lines.isEmpty() && lines.get(0).indexOf(winner) < 0 && commasAlign(lines)) {
            return ',';
        }
        return winner == '\t'
                        && spacesAmongTabs
                        && lines.stream().noneMatch(line -> line.contains("\t") && line.contains(" "))
                ? ' '
                : winner;
    }

    /** How many spaces part the columns of an aligned table: two where names hold single spaces. */
    static int gap(Text text) {
        List<String> lines = sample(text);
        int width = lines.isEmpty()
                ? 0
                : Lines.words(lines.get(lines.size() - 1), 2).size();
        Set<Integer> narrowWidths = new HashSet<>();
        for (String line : lines) {
            List<String> cells = Lines.words(line, 2);
            if (cells.size() == width) {
                narrowWidths.add(Lines.words(line, 1).size());
            } else if (!narrowWidths.isEmpty() || cells.size() > 1) {
                return 1;
            }
            if (cells.stream()
                    .anyMatch(cell ->
                            cell.contains(" ") && Lines.words(cell, 1).stream().allMatch(Numbers::isNumber))) {
                return 1;
            }
        }
        return width > 1 && narrowWidths.size() > 1 ? 2 : 1;
    }

    private static List<String> sample(Text text) {
        List<String> sample = new ArrayList<>();
        Lines lines = new Lines(text);
        while (sample.size() < SAMPLE && lines.next()) {
            if (!Lines.isComment(lines.line()) && !Table.isRule(lines.line())) {
                sample.add(lines.line());
            }
        }
        return sample;
    }

    private static String withoutQuotes(String line) {
        StringBuilder bare = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            // The attributes that networkx writes after a link hold commas too.
            if (!quoted && ((c == '{' && line.endsWith("}")) || line.startsWith(" # ", i))) {
                break;
            }
            if (c == '"'
                    && (quoted || i == 0 || line.charAt(i - 1) == '"' || CANDIDATES.indexOf(line.charAt(i - 1)) >= 0)) {
                quoted = !quoted;
                bare.append('q');
            } else if (!quoted) {
                bare.append(c);
            }
        }
        return bare.toString();
    }

    private static char vote(String line) {
        for (char separator : new char[] {'\t', ';', '|'}) {
            if (line.indexOf(separator) >= 0
                    && !(separator == '\t' && (line.contains(",\t") || line.contains(";\t")))) {
                return separator;
            }
        }
        List<String> words = Lines.words(line, 1);
        if (line.indexOf(',') < 0) {
            return words.size() > 1 ? ' ' : NONE;
        }
        boolean decimal = words.size() > 1
                && words.stream()
                        .allMatch(word -> word.indexOf(',') < 0
                                || (Numbers.isNumber(word) && !word.endsWith(",") && !word.startsWith(",")));
        return decimal ? DOUBTFUL : ',';
    }

    private static char settle(Text text, List<String> lines, Consumer<String> notes) {
        if (lines.stream().anyMatch(line -> vote(line) == ',')) {
            return ',';
        }
        if (lines.stream()
                .anyMatch(line -> commas(line) != 1
                        || Numbers.isNumber(Lines.words(line, 1).get(0)))) {
            return ' ';
        }
        boolean distinct = lines.stream()
                        .map(line -> Lines.words(line, 1).get(0))
                        .distinct()
                        .count()
                == lines.size();
        Notes.of(notes)
                .assume(Assumption.of(
                        Message.of(text.name() + ": " + Words.quote(lines.get(0)) + " was split at its "
                                        + (distinct ? "spaces." : "comma."))
                                .withRemedy(
                                        distinct ? "To split at the comma, give " : "To split at spaces, give ",
                                        Setting.DELIMITER.to(distinct ? ',' : ' '),
                                        "."),
                        Setting.DELIMITER.to(distinct ? ' ' : ',')));
        return distinct ? ' ' : ',';
    }

    /** Whether commas make a regular table, so that other marks are only text within its cells. */
    private static boolean commasAlign(List<String> lines) {
        long count = commas(lines.get(0));
        return count > 0 && !lines.get(0).contains(", ") && lines.stream().allMatch(line -> commas(line) == count);
    }

    private static long commas(String line) {
        return line.chars().filter(c -> c == ',').count();
    }
}
