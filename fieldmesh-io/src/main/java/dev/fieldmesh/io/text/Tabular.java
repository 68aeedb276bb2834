package dev.fieldmesh.io.text;

import java.util.function.Consumer;

/** The one way from a user's text to a table, whether it is delimited, aligned, printed in brackets or JSON. */
public final class Tabular {
    private Tabular() {}

    /** The table, with its header found. */
    public static Layout read(Text text, Dialect dialect, Subject subject, Consumer<String> notes) {
        return layout(cells(text, dialect, subject, notes), dialect, subject, notes);
    }

    /** The cells alone, for a reader that has yet to find out what they hold. */
    public static Table cells(Text text, Dialect dialect, Subject subject, Consumer<String> notes) {
        if (isJson(text, dialect)) {
            return JsonTable.read(text, subject, notes);
        }
        if (dialect.separator() == Table.DETECT && Literal.matchesAndIsNoJson(text)) {
            return Literal.read(text);
        }
        int title = JsonTree.titleLine(text);
        if (title > 0 && dialect.header() <= 0) {
            notes.accept(text.at(title) + ": Left out the line of JSON above the table.");
        }
        return Table.split(text.from(dialect.header() > 0 ? dialect.header() : title + 1), dialect.separator(), notes);
    }

    /** Finds the header of the {@link #cells}. */
    public static Layout layout(Table table, Dialect dialect, Subject subject, Consumer<String> notes) {
        return table.isKeyed() && table.rows() > 1
                ? new Layout(table, table.row(0), 0, 1, table.width(0))
                : Layout.of(table, table.isKeyed() ? Dialect.HAS_HEADER : dialect.header(), subject::isHeader, notes);
    }

    /** Whether the text is JSON. If the user has said how a table is written, an opening bracket is not enough. */
    public static boolean isJson(Text text, Dialect dialect) {
        return !text.isSheet()
                && JsonTree.matches(text)
                && !Literal.matchesAndIsNoJson(text)
                && ((dialect.separator() == Table.DETECT && dialect.header() == Dialect.DETECT_HEADER)
                        || JsonTree.isWellFormed(text));
    }
}
