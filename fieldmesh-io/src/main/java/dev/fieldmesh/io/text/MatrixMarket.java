package dev.fieldmesh.io.text;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** The entries of a Matrix Market file: coordinate or array; general, symmetric or skew-symmetric. */
public final class MatrixMarket {
    /** Takes one entry. Rows and columns count from 0, and an entry of a pattern is 1. */
    public interface Visitor {
        void visit(int row, int column, BigDecimal value, int line);
    }

    private final Text text;
    private final boolean array;
    private final boolean pattern;
    private final boolean symmetric;
    private final boolean skew;
    private final int rows;
    private final int columns;
    private final long entries;
    private final int sizeLine;

    private MatrixMarket(Text text) {
        this.text = text;
        Lines lines = new Lines(text);
        List<String> banner =
                lines.next() && matches(text) ? Lines.words(lines.line().toLowerCase(Locale.ROOT), 1) : List.of();
        if (banner.size() < 5
                || !banner.get(1).equals("matrix")
                || !List.of("coordinate", "array").contains(banner.get(2))
                || !List.of("real", "double", "integer", "unsigned-integer", "pattern")
                        .contains(banner.get(3))
                || !List.of("general", "symmetric", "skew-symmetric").contains(banner.get(4))) {
            throw new BadInputException(
                    lines.location(),
                    "The banner " + Words.quote(lines.line())
                            + " is not one that can be read. Write %%MatrixMarket matrix, then coordinate or array, then integer, real or pattern, then general, symmetric or skew-symmetric.");
        }
        array = banner.get(2).equals("array");
        pattern = banner.get(3).equals("pattern");
        skew = banner.get(4).equals("skew-symmetric");
        symmetric = !banner.get(4).equals("general");
        List<String> size = nextData(lines) ? lines.words() : List.of();
        sizeLine = lines.number();
        if (size.size() != (array ? 2 : 3) || (!array && Numbers.whole(size.get(2)) < 0)) {
            throw new BadInputException(
                    lines.location(),
                    "Expected the numbers of " + (array ? "rows and columns" : "rows, columns and entries")
                            + ", but found " + Words.quote(lines.line()) + ". Add them.");
        }
        rows = Limits.declared(size.get(0), "rows", lines.location());
        columns = Limits.declared(size.get(1), "columns", lines.location());
        if (symmetric && rows != columns) {
            throw new BadInputException(
                    lines.location(),
                    "A symmetric matrix must be square, but this is " + rows + " by " + columns
                            + ". Correct the size or the banner.");
        }
        entries = !array
                ? Numbers.whole(size.get(2))
                : symmetric ? (long) rows * (rows + (skew ? -1 : 1)) / 2 : (long) rows * columns;
    }

    /** Whether the text starts with the banner. Some collections write it with a single percent sign. */
    public static boolean matches(Text text) {
        Lines lines = new Lines(text);
        return text.firstCharacter() == '%'
                && lines.next()
                && lines.line().regionMatches(true, lines.line().startsWith("%%") ? 2 : 1, "MatrixMarket", 0, 12);
    }

    /** Reads the banner and the size. The entries are checked as they are visited. */
    public static MatrixMarket read(Text text) {
        return new MatrixMarket(text);
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** Whether only one triangle is stored, as for symmetric and skew-symmetric matrices. */
    public boolean symmetric() {
        return symmetric;
    }

    /** Where the size is declared. */
    public Location location() {
        return text.at(sizeLine);
    }

    /** Visits the stored entries, zeros and repeats included, and if {@code mirrored} also those that symmetry implies. */
    public void forEach(boolean mirrored, Visitor visitor) {
        Lines lines = new Lines(text);
        nextData(lines);
        Visitor target = mirrored && symmetric ? mirroring(visitor) : visitor;
        long count = 0;
        int row = skew ? 1 : 0;
        int column = 0;
        while (nextData(lines)) {
            List<String> words = lines.words();
            if (++count > entries) {
                throw new BadInputException(
                        lines.location(),
                        "Line " + sizeLine + " declares only " + entries
                                + " entries, and this is one more. Correct the size.");
            }
            int expected = array ? 1 : pattern ? 2 : 3;
            if (words.size() != expected) {
                throw new BadInputException(
                        lines.location(),
                        "Expected " + Words.count(expected, "number") + " but found " + Words.quote(lines.line())
                                + ". Correct the line or the banner.");
            }
            BigDecimal value = pattern && !array ? BigDecimal.ONE : value(words.get(expected - 1), lines);
            if (!array) {
                target.visit(
                        index(words.get(0), rows, lines), index(words.get(1), columns, lines), value, lines.number());
                continue;
            }
            target.visit(row, column, value, lines.number());
            if (++row == rows) {
                column++;
                row = symmetric ? column + (skew ? 1 : 0) : 0;
            }
        }
        if (count < entries) {
            throw new BadInputException(
                    location(),
                    "The file declares " + entries + " entries but holds " + count + ". Check that it is whole.");
        }
    }

    private Visitor mirroring(Visitor visitor) {
        int[] side = new int[1];
        return (row, column, value, line) -> {
            int here = Integer.compare(row, column);
            if (here * side[0] < 0 || (skew && here == 0 && value.signum() != 0)) {
                throw new BadInputException(
                        text.at(line),
                        "The entry " + (row + 1) + " " + (column + 1)
                                + " is outside the one triangle that this kind of matrix stores. Remove it, or write general in the banner.");
            }
            visitor.visit(row, column, value, line);
            if (here != 0) {
                side[0] = here;
                int mirrorRow = column;
                int mirrorColumn = row;
                visitor.visit(mirrorRow, mirrorColumn, skew ? value.negate() : value, line);
            }
        };
    }

    private static boolean nextData(Lines lines) {
        while (lines.next()) {
            if (!Lines.isComment(lines.line())) {
                return true;
            }
        }
        return false;
    }

    private static int index(String word, int size, Lines lines) {
        long index = Numbers.whole(word);
        if (index < 1 || index > size) {
            throw new BadInputException(
                    lines.location(),
                    "The index " + Words.quote(word) + " is not from 1 to " + size
                            + ". Correct it or the declared size.");
        }
        return (int) index - 1;
    }

    private static BigDecimal value(String word, Lines lines) {
        try {
            BigDecimal value = Numbers.parse(word);
            if (value == null) {
                throw new BadInputException(Words.quote(word) + " is not a number. Write it with a decimal point.");
            }
            return value;
        } catch (BadInputException e) {
            throw e.at(lines.location());
        }
    }
}
