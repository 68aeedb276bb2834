package dev.fieldmesh.io.text;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A matrix in brackets, as MATLAB, NumPy and JSON write it: {@code A = [1 0; 1 0];} or {@code [[1, 0], [1, 0]]}. */
public final class Literal {
    private static final Pattern OPENING =
            Pattern.compile("(?:\\w{1,64} ?= ?)?(?:(?:np\\.|numpy\\.)?(?:array|[mM]atrix)\\()?\\[");

    /** What may follow the last bracket. NumPy adds the type and the shape. */
    private static final Pattern CLOSING =
            Pattern.compile("(?:,\\s*+(?:dtype=[\\w.]++|shape=\\([\\d, ]*+\\)))*+[;)\\s]*+");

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
                && OPENING.matcher(lines.line()).lookingAt()
                && !PrintedByR.matches(text);
    }

    /** Whether the text is a literal of numbers that JSON's grammar would refuse. */
    public static boolean matchesAndIsNoJson(Text text) {
        return matches(text)
                && text.content().indexOf('"') < 0
                && Pattern.compile("[;=]|y\\(\\[|x\\(\\[|[\\d.] ++[-\\d]")
                        .matcher(text.content())
                        .find()
                && Pattern.compile("\\[\\s*+[-\\d]").matcher(text.content()).find()
                && CLOSING.matcher(text.content().substring(text.content().lastIndexOf(']') + 1))
                        .matches();
    }

    /** The rows of a text that {@link #matches}. */
    public static Table read(Text text) {
        Literal literal = new Literal(text);
        Lines lines = new Lines(text);
        StringBuilder rest = new StringBuilder();
        int restLine = 0;
        boolean rowByRow = isRowByRow(text);
        for (boolean opening = true; nextData(lines); opening = false) {
            String line = lines.line();
            int number = literal.oneLine ? 0 : lines.number();
            int at = opening ? line.indexOf('[') : 0;
            for (int start = opening || rowByRow ? at : -1;
                    at < line.length() && (literal.depth > 0 || at == start);
                    at++) {
                literal.take(line.charAt(at), number);
            }
            restLine = rest.chars().allMatch(c -> c == ';' || c == ')') ? number : restLine;
            rest.append(line, at, line.length());
            // Within inner brackets, a line break only wraps a long row.
            literal.take(literal.depth == 1 ? ';' : ' ', number);
        }
        if (literal.depth > 0) {
            throw new BadInputException(
                    text.at(0), "The bracket is never closed. Write a matrix as \"[1 0; 1 0]\", in quotes.");
        }
        if (!CLOSING.matcher(rest).matches()) {
            throw new BadInputException(
                    text.at(restLine),
                    Words.quote(Lines.trim(rest.toString())) + " follows the closing bracket. Keep only the matrix.");
        }
        return literal.table;
    }

    /** Sage prints each row on a line of its own, in brackets, and no brackets around them all. */
    private static boolean isRowByRow(Text text) {
        for (Lines lines = new Lines(text); nextData(lines); ) {
            String line = lines.line();
            if (line.lastIndexOf('[') != 0 || line.indexOf(']') != line.length() - 1 || line.indexOf(';') >= 0) {
                return false;
            }
        }
        return true;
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
        if (cell.indexOf("...") == 0 && cell.length() == 3 && text.content().contains("[[")) {
            throw new BadInputException(
                    text.at(line), "NumPy left out some entries when it printed this. Write it with numpy.savetxt.");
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
}
