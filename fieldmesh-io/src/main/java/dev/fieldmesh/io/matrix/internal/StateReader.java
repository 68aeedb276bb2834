package dev.fieldmesh.io.matrix.internal;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.LongList;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.io.text.internal.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a state: integers in one row or one column, with or without brackets. */
public final class StateReader {
    private StateReader() {}

    public static long[] read(Text text, PrimeField field) {
        LongList values = new LongList();
        int line = 0;
        for (String row : (Iterable<String>) text.content().lines()::iterator) {
            line++;
            Matcher cells = Pattern.compile("[^\\s,;\"\\[\\]()]+|[,;]\\s*[,;](?=.*\\d)")
                    .matcher(row.stripLeading().startsWith("#") ? "" : row);
            try {
                while (cells.find()) {
                    values.add(MatrixReader.residue(cells.group(), field, () -> "position " + (values.size() + 1)));
                }
            } catch (BadInputException error) {
                throw error.at(text.at(line));
            }
        }
        return values.toArray();
    }
}
