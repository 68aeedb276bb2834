package dev.fieldmesh.io.matrix.internal;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.io.text.internal.MatrixMarket;
import dev.fieldmesh.io.text.internal.Numbers;
import dev.fieldmesh.io.text.internal.Table;
import dev.fieldmesh.io.text.internal.Text;
import dev.fieldmesh.linalg.SparseMatrix;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/** Tells the forms of a matrix apart, and reads each. */
public final class MatrixReader {
    private MatrixReader() {}

    public static SparseMatrix read(Text text, PrimeField field, Consumer<String> notes) {
        if (MatrixMarket.matches(text)) {
            return matrixMarket(MatrixMarket.read(text), text, field);
        }
        return text.firstCharacter() == '[' ? literal(text, field) : table(Table.split(text, notes), field, notes);
    }

    /** The residue of a cell that must be an integer. {@code place} says where it stands, such as "row 1, column 2". */
    public static long residue(String cell, PrimeField field, Supplier<String> place) {
        BigDecimal value = Numbers.parse(cell);
        if (value == null || !isInteger(value)) {
            throw notInteger(cell, place.get());
        }
        return reduce(value, field);
    }

    private static SparseMatrix literal(Text text, PrimeField field) {
        String literal = text.content().strip();
        if (!literal.endsWith("]")) {
            throw new BadInputException(
                    text.at(0), "The bracket is never closed. Write a matrix as \"[1 0; 1 0]\", in quotes.");
        }
        String inside = literal.substring(1, literal.length() - 1).strip();
        boolean nested = inside.startsWith("[") && inside.endsWith("]");
        String[] lines = nested
                ? inside.substring(1, inside.length() - 1).split("]\\s*[,;]?\\s*\\[", -1)
                : inside.split("[;\n]", -1);
        List<String[]> rows = Arrays.stream(lines)
                .filter(line -> !line.isBlank())
                .map(line -> line.strip().split("\\s*,\\s*|\\s+", -1))
                .toList();
        return square(
                rows.size(),
                row -> rows.get(row).length,
                (row, column) -> rows.get(row)[column],
                row -> text.at(0),
                text,
                field);
    }

    /** Passes over titles, a header and the labels beside the rows. Squareness guards against losing a row of data. */
    private static SparseMatrix table(Table table, PrimeField field, Consumer<String> notes) {
        int skipped = 0;
        while (skipped + 1 < table.rows()
                && (table.cell(skipped, 0).isEmpty() || Numbers.parse(table.cell(skipped, 0)) == null)
                && (table.width(skipped) != table.width(table.rows() - 1)
                        || table.cell(skipped, 0).isEmpty()
                        || table.row(skipped).stream().allMatch(cell -> Numbers.parse(cell) == null))) {
            skipped++;
        }
        int first = skipped;
        int size = table.rows() - first;
        int labels = first > 0
                        && table.width(first) == size + 1
                        && (table.cell(first - 1, 0).isEmpty() || Numbers.parse(table.cell(first, 0)) == null)
                ? 1
                : 0;
        if (first > 0) {
            notes.accept(table.location(first) + ": The matrix starts here"
                    + (labels > 0 ? ", after a label in each row." : ".") + " The lines above are taken as headings.");
        }
        // Spreadsheets that separate with semicolons write 3.0 as 3,0. Three zeros could be thousands, and stay an
        // error.
        return square(
                size,
                row -> table.width(first + row) - labels,
                (row, column) -> {
                    String cell = table.cell(first + row, labels + column);
                    return cell.indexOf(',') > 0 && cell.matches("[-+]?\\d+,(0|00|0{4,})")
                            ? cell.replace(',', '.')
                            : cell;
                },
                row -> table.location(first + row),
                table.text(),
                field);
    }

    private static SparseMatrix matrixMarket(MatrixMarket file, Text text, PrimeField field) {
        if (file.rows() != file.columns() || file.rows() == 0) {
            throw new BadInputException(file.location(), notSquare(file.rows(), file.columns()));
        }
        SparseMatrix.Builder matrix = SparseMatrix.builder(field, file.rows());
        file.forEach(true, (row, column, value, line) -> {
            if (!isInteger(value)) {
                throw notInteger(value.toString(), "row " + (row + 1) + ", column " + (column + 1))
                        .at(text.at(line));
            }
            matrix.add(row, column, reduce(value, field));
        });
        return matrix.build();
    }

    private static boolean isInteger(BigDecimal value) {
        return value.scale() <= 0 || value.stripTrailingZeros().scale() <= 0;
    }

    private static long reduce(BigDecimal value, PrimeField field) {
        return value.scale() == 0 && value.precision() <= 18
                ? field.reduce(value.longValue())
                : field.reduce(value.toBigInteger());
    }

    private static BadInputException notInteger(String cell, String place) {
        return new BadInputException("The entry " + Words.quote(cell) + " at " + place
                + " is not an integer. Write a whole number; mod p, a fraction a/b is a times the inverse of b.");
    }

    private interface Cells {
        String get(int row, int column);
    }

    private static SparseMatrix square(
            int size, IntUnaryOperator width, Cells cells, IntFunction<Location> place, Text text, PrimeField field) {
        if (size == 0) {
            throw new BadInputException(text.at(0), "There is no matrix here. Write one row of integers on each line.");
        }
        for (int row = 1; row < size; row++) {
            if (width.applyAsInt(row) != width.applyAsInt(0)) {
                throw new BadInputException(
                        place.apply(row),
                        "Row " + (row + 1) + " has " + Words.count(width.applyAsInt(row), "value") + ", but row 1 has "
                                + width.applyAsInt(0) + ". Give every row the same number, zeros included.");
            }
        }
        if (width.applyAsInt(0) != size) {
            throw new BadInputException(text.at(0), notSquare(size, width.applyAsInt(0)));
        }
        SparseMatrix.Builder matrix = SparseMatrix.builder(field, size);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                int i = row;
                int j = column;
                try {
                    matrix.add(
                            row,
                            column,
                            residue(cells.get(row, column), field, () -> "row " + (i + 1) + ", column " + (j + 1)));
                } catch (BadInputException error) {
                    throw error.at(place.apply(row));
                }
            }
        }
        return matrix.build();
    }

    private static String notSquare(long rows, long columns) {
        return "The matrix has " + Words.count(rows, "row") + " and " + Words.count(columns, "column")
                + ". It must be square, with a row and a column for each agent.";
    }
}
