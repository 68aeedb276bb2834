package dev.fieldmesh.io.matrix.internal;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.LongList;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Literal;
import dev.fieldmesh.io.text.Missing;
import dev.fieldmesh.io.text.Table;
import dev.fieldmesh.io.text.Text;
import java.util.List;
import java.util.function.Consumer;

/** Reads a state: integers in one row or one column, with or without brackets or a heading. */
public final class StateReader {
    private StateReader() {}

    public static long[] read(Text text, PrimeField field, Consumer<String> notes) {
        String content = text.content().strip();
        Text bracketed = content.startsWith("(") && content.endsWith(")")
                ? Text.of(text.name(), "[" + content.substring(1, content.length() - 1) + "]")
                : text;
        boolean literal = Literal.matches(bracketed);
        Table table = literal ? Literal.read(bracketed) : Table.split(text, notes);
        if (table.rows() == 0) {
            throw new BadInputException(text.at(0), "There is no state here. Write one integer for each agent.");
        }
        int first = literal ? 0 : afterHeadings(table, notes);
        LongList values = new LongList();
        for (int row = first; row < table.rows(); row++) {
            try {
                for (String cell : table.row(row)) {
                    values.add(MatrixReader.residue(cell, field, () -> "position " + (values.size() + 1)));
                }
            } catch (BadInputException error) {
                throw error.at(table.location(row));
            }
        }
        return values.toArray();
    }

    private static int afterHeadings(Table table, Consumer<String> notes) {
        int first = 0;
        while (first + 1 < table.rows() && isHeading(table.row(first))) {
            first++;
        }
        if (first > 0 && first + 1 < table.rows() && table.width(first) > 1) {
            throw new BadInputException(
                    table.location(first),
                    "A state is one row or one column of integers, in the order of the agents. Remove the names and other columns.");
        }
        if (first > 0) {
            notes.accept(table.location(first) + ": The state starts here. The lines above are taken as headings.");
        }
        return first;
    }

    private static boolean isHeading(List<String> cells) {
        String start = cells.get(0);
        return start.isEmpty()
                ? cells.stream().noneMatch(Numbers::isNumber)
                : Character.isLetter(start.charAt(0))
                        && !Missing.isUsual(start)
                        && cells.stream().filter(Numbers::isNumber).count() * 2 < cells.size();
    }
}
