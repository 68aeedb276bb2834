package dev.fieldmesh.io.text;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A matrix in brackets, as MATLAB, NumPy and JSON write it: {@code A = [1 0; 1 0];} or {@code [[1, 0], [1, 0]]}. */
public final class Literal {
    private static final Pattern OPENING = Pattern.compile("(?:\\w{1,64} ?= ?)?(?:(?:np\\.)?array\\()?\\[");

    private final Text text;
    private final Table table;
    private final boolean oneLine;
    private final List<String> row = new ArrayList<>();
    private final StringBuilder cell = new StringBuilder();
    private int depth;
    private boolean cellDue = true;

    private Literal(Text text) {
        this.text = text;
        table = new Table(text, '\t');
        oneLine = text.content().indexOf('\n') < 0;
    }

    public static boolean matches(Text text) {
        Lines lines = new Lines(text);
        return nextData(lines)
                && lines.line().indexOf('[') >= 0
                && OPENING.matcher(lines.line()).lookingAt();
    }

    /** Whether the text is a literal of numbers that JSON's grammar would refuse. */
    public static boolean matchesAndIsNoJson(Text text) {
        return matches(text)
                && text.content().indexOf('"') < 0
                && Pattern.compile("[;=]|[\\d.] ++[-\\d]")
                        .matcher(text.content())
                        .find()
                && Pattern.compile("\\[\\s*+[-\\d]").matcher(text.content()).find()
                && Pattern.compile("][;)\\s]*+$").matcher(text.content()).find();
    }

    /** The rows of a text that {@link #matches}. */
    public static Table read(Text text) {
        Literal literal = new Literal(text);
        Lines lines = new Lines(text);
        for (boolean opening = true; nextData(lines); opening = false) {
            String line = lines.line();
            int number = literal.oneLine ? 0 : lines.number();
            for (int at = opening ? line.indexOf('[') : 0; at < line.length(); at++) {
                if (literal.depth == 0 && !(opening && at == line.indexOf('['))) {
                    literal.requireEnd(line.charAt(at), number);
                } else {
                    literal.take(line.charAt(at), number);
                }
            }
            // Within inner brackets, a line break only wraps a long row.
            literal.take(literal.depth == 1 ? ';' : ' ', number);
        }
        if (literal.depth > 0) {
            throw new BadInputException(
                    text.at(0), "The bracket is never closed. Write a matrix as \"[1 0; 1 0]\", in quotes.");
        }
        return literal.table;
    }

    private static boolean nextData(Lines lines) {
        boolean more = lines.next();
        while (more && Lines.isComment(lines.line())) {
            more = lines.next();
        }
        return more;
    }

    private void take(char next, int line) {
        if (!Lines.isSpace(next) && "[];,".indexOf(next) < 0) {
            cell.append(next);
            return;
        }
        if (cell.length() > 0) {
            row.add(cell.toString());
            cell.setLength(0);
            cellDue = false;
        }
        if (next == ',' && !row.isEmpty()) {
            if (cellDue) {
                row.add("");
            }
            cellDue = true;
        } else if (next == '[' && (++depth > 2 || !row.isEmpty())) {
            throw new BadInputException(
                    text.at(line), "A bracket opens inside a row. Write a matrix as \"[1 0; 1 0]\".");
        } else if (next == ']' || next == ';' || row.size() > Limits.COLUMNS) {
            depth -= next == ']' ? 1 : 0;
            table.add(row, line);
            row.clear();
        }
    }

    private void requireEnd(char next, int line) {
        if (next != ';' && next != ')' && !Lines.isSpace(next)) {
            throw new BadInputException(
                    text.at(line),
                    Words.quote(String.valueOf(next)) + " follows the closing bracket. Keep only the matrix.");
        }
    }
}
