package dev.fieldmesh.io.text;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.IntList;
import dev.fieldmesh.io.support.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A matrix or a vector as R prints it, with places such as {@code [,1]} and {@code [1,]} for headings. */
final class PrintedByR {
    private static final Pattern COLUMN = Pattern.compile("\\[,\\d+]");
    private static final Pattern ROW = Pattern.compile("\\[\\d+,]");
    private static final Pattern ELEMENT = Pattern.compile("\\[\\d+]");

    private PrintedByR() {}

    static boolean matches(Text text) {
        Lines lines = new Lines(text);
        return lines.next()
                && (lines.line().startsWith("[,1]")
                        || isVector(lines.line())
                        || (lines.next() && lines.line().startsWith("[1,] "))
                        || isInBlocks(text));
    }

    /** With names for both rows and columns, only a second block shows that R printed it. */
    private static boolean isInBlocks(Text text) {
        String content = text.content();
        int second = content.indexOf('\n') + 1;
        if (!content.startsWith(" ") || second == 0 || content.startsWith(" ", second)) {
            return false;
        }
        int labelEnd = content.indexOf(' ', second);
        int block = content.indexOf("\n ", second);
        return labelEnd > second
                && block > labelEnd
                && content.startsWith(content.substring(second, labelEnd + 1), content.indexOf('\n', block + 1) + 1);
    }

    private static boolean isVector(String line) {
        return line.startsWith("[1] ")
                && line.indexOf('[', 1) < 0
                && Lines.words(line, 1).stream()
                        .skip(1)
                        .allMatch(word -> Numbers.isNumber(word) || Missing.isUsual(word));
    }

    static Table read(Text text) {
        List<List<String>> printed = new ArrayList<>();
        IntList numbers = new IntList();
        boolean vector = false;
        for (Lines lines = new Lines(text); lines.next(); ) {
            if (lines.line().startsWith("[ reached")) {
                throw new BadInputException(
                        lines.location(), "R left out some rows when it printed this. Write it with write.csv.");
            }
            vector |= printed.isEmpty() && isVector(lines.line());
            printed.add(lines.words());
            numbers.add(lines.number());
        }
        Table table = new Table(text, '\t');
        if (!vector) {
            matrix(printed, numbers, table);
            return table;
        }
        for (int line = 0; line < printed.size(); line++) {
            List<String> words = printed.get(line);
            if (words.isEmpty()
                    || !ELEMENT.matcher(words.get(0)).matches()
                    || !words.get(0).equals("[" + (table.rows() + 1) + "]")) {
                throw new BadInputException(
                        text.at(numbers.get(line)),
                        "This line does not go on with the vector that R printed. Keep only the vector.");
            }
            for (String word : words.subList(1, words.size())) {
                table.add(List.of(word), numbers.get(line));
            }
        }
        return table;
    }

    /** R prints a wide matrix in blocks of columns, each with a line of headings and the same labels beside its rows. */
    private static void matrix(List<List<String>> printed, IntList numbers, Table table) {
        int height = 1;
        while (height < printed.size() && !opensBlock(printed, height)) {
            height++;
        }
        List<List<String>> rows = new ArrayList<>();
        for (int line = 0; line < printed.size(); line++) {
            List<String> words = printed.get(line);
            int row = line % height;
            if (printed.size() % height != 0
                    || words.isEmpty()
                    || (row > 0
                            && (words.size() != printed.get(line - row).size() + 1
                                    || !words.get(0).equals(printed.get(row).get(0))))) {
                throw new BadInputException(
                        table.text().at(numbers.get(line)),
                        "This line does not fit the matrix that R printed. Keep only the whole matrix, or write it with write.csv.");
            }
            if (line < height) {
                rows.add(new ArrayList<>(words));
            } else {
                rows.get(row).addAll(words.subList(row == 0 ? 0 : 1, words.size()));
            }
        }
        if (!COLUMN.matcher(rows.get(0).get(0)).matches()) {
            if (height > 1 && !ROW.matcher(rows.get(1).get(0)).matches()) {
                rows.get(0).add(0, "");
            }
            table.add(rows.get(0), numbers.get(0));
        }
        for (int row = 1; row < height; row++) {
            List<String> cells = rows.get(row);
            table.add(cells.subList(ROW.matcher(cells.get(0)).matches() ? 1 : 0, cells.size()), numbers.get(row));
        }
    }

    private static boolean opensBlock(List<List<String>> printed, int line) {
        String start = printed.get(line).isEmpty() ? "" : printed.get(line).get(0);
        return COLUMN.matcher(start).matches()
                || (line + 1 < printed.size()
                        && !printed.get(1).isEmpty()
                        && printed.get(line + 1).indexOf(printed.get(1).get(0)) == 0);
    }
}
