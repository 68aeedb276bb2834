package dev.fieldmesh.cli.report;

import dev.fieldmesh.io.support.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Rows of text in aligned columns. */
public final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();
    private final int leftAligned;

    /** The first {@code leftAligned} columns hold words, and the rest numbers. */
    public TextTable(int leftAligned) {
        this.leftAligned = leftAligned;
    }

    /** A table of facts: a name and its value in each row. */
    public static TextTable facts() {
        return new TextTable(2);
    }

    public TextTable row(String... cells) {
        return row(List.of(cells));
    }

    public TextTable row(List<String> cells) {
        rows.add(cells.stream().map(Phrases::printable).toList());
        return this;
    }

    public List<String> lines() {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            StringJoiner line = new StringJoiner("  ");
            for (int i = 0; i < row.size(); i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                line.add(i < leftAligned ? row.get(i) + padding : padding + row.get(i));
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }

    /** The cells, for a view that lays them out itself. */
    public List<List<String>> rows() {
        return List.copyOf(rows);
    }
}
