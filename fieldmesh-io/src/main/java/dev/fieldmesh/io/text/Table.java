package dev.fieldmesh.io.text;

import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.internal.IntList;
import dev.fieldmesh.base.internal.TextList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The cells of a text, without comments, empty rows, empty leading columns, trailing separators or stray spaces. */
public final class Table {
    /** In place of a separator: find it from the text. */
    public static final char DETECT = 0;

    private static final int KEPT_COMMENTS = 200;

    /** A comment above the first row, which may be the header. */
    record Comment(List<String> cells, int line) {}

    private final Text text;
    private final char separator;
    private final TextList cells = new TextList();
    private final IntList ends = new IntList();
    private final IntList lines = new IntList();
    private final IntList typedWidths = new IntList();
    private final List<Comment> comments = new ArrayList<>();
    private int margin = Integer.MAX_VALUE;
    private boolean keyed;
    private boolean keyedRows;

    /** An empty table, for readers of other formats to {@link #add} to. */
    public Table(Text text, char separator) {
        this.text = text;
        this.separator = separator;
    }

    public static Table split(Text text, Consumer<String> notes) {
        return split(text, DETECT, notes);
    }

    /** Splits at {@code separator}, where a space stands for any run of spaces and tabs. */
    public static Table split(Text text, char separator, Consumer<String> notes) {
        if (separator == DETECT && !text.isSheet()) {
            if (PrintedByR.matches(text)) {
                return PrintedByR.read(text);
            }
            ForeignFormats.refuseText(text);
        }
        return Splitter.split(text, separator, notes);
    }

    /** Adds a row, unless it is empty or only a ruled line. */
    public void add(List<String> row, int line) {
        if (row.size() > Limits.COLUMNS) {
            throw Limits.tooManyCells(text.at(line));
        }
        int width = row.size();
        while (width > 0 && isEmpty(row.get(width - 1))) {
            width--;
        }
        if (width == 0
                || (isRule(row.get(width - 1)) && row.stream().allMatch(cell -> cell.isBlank() || isRule(cell)))) {
            return;
        }
        for (int column = 0; column < width; column++) {
            String cell = Lines.trim(row.get(column));
            cells.add(cell);
            margin = cell.isEmpty() ? margin : Math.min(margin, column);
        }
        ends.add(cells.size());
        lines.add(line);
        typedWidths.add(row.size());
    }

    /** Adds the keys of JSON as the first row, which is then certain to be the header. */
    void addKeys(List<String> keys, int line) {
        add(keys, line);
        keyed = true;
    }

    /** Whether the first row holds the keys of JSON. */
    public boolean isKeyed() {
        return keyed;
    }

    void markKeyedRows() {
        keyedRows = true;
    }

    /** Whether the rows were the members of a JSON object, whose keys are in the first column. */
    public boolean hasKeyedRows() {
        return keyedRows;
    }

    /** A table with no rows yet, whose columns will stay where they are put. */
    Table emptyCopy() {
        Table copy = new Table(text, separator);
        copy.margin = 0;
        copy.keyed = keyed;
        copy.keyedRows = keyedRows;
        return copy;
    }

    /** The row as it was typed, with its line. */
    public RowCursor.Kept kept(int row) {
        return new RowCursor.Kept() {
            @Override
            public List<String> cells() {
                return typedRow(row);
            }

            @Override
            public int line() {
                return Table.this.line(row);
            }
        };
    }

    /** Whether empty columns on the left were dropped. */
    boolean hasMargin() {
        return margin > 0;
    }

    /** The row with the empty cells that were written at its end. */
    List<String> typedRow(int row) {
        return IntStream.range(0, typedWidths.get(row) - margin)
                .mapToObj(column -> cell(row, column))
                .toList();
    }

    void addComment(List<String> row, int line) {
        if (rows() == 0 && comments.size() < KEPT_COMMENTS) {
            int width = row.size();
            while (width > 0 && isEmpty(row.get(width - 1))) {
                width--;
            }
            comments.add(new Comment(row.subList(0, width), line));
        }
    }

    List<Comment> comments() {
        return comments;
    }

    public Text text() {
        return text;
    }

    public char separator() {
        return separator;
    }

    public int rows() {
        return ends.size();
    }

    /** The number of cells up to the last one that is not empty. */
    public int width(int row) {
        return ends.get(row) - start(row);
    }

    /** The number of cells that were written, empty ones at the end included. */
    public int typedWidth(int row) {
        return text.isSheet() ? Limits.COLUMNS : typedWidths.get(row) - margin;
    }

    /** The cell's text, which is empty beyond the row's width. */
    public String cell(int row, int column) {
        return column < width(row) ? cells.get(start(row) + column) : "";
    }

    public List<String> row(int row) {
        return IntStream.range(0, width(row))
                .mapToObj(column -> cell(row, column))
                .toList();
    }

    public int line(int row) {
        return lines.get(row);
    }

    public Location location(int row) {
        return text.at(line(row));
    }

    /** Whether this only draws a line, or fences a block pasted from Markdown. */
    static boolean isRule(String cell) {
        if (cell.startsWith("```")) {
            return true;
        }
        return (cell.contains("---") || cell.contains("===")) && cell.chars().allMatch(c -> "-=+:| ".indexOf(c) >= 0);
    }

    private int start(int row) {
        return (row == 0 ? 0 : ends.get(row - 1)) + margin;
    }

    /** A semicolon file that was opened and saved as a comma file has runs of commas at its line ends. */
    private boolean isEmpty(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (!Lines.isSpace(cell.charAt(i)) && !(separator == ';' && cell.charAt(i) == ',')) {
                return false;
            }
        }
        return true;
    }
}
