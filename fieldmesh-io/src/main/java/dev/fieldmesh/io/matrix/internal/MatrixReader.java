package dev.fieldmesh.io.matrix.internal;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Literal;
import dev.fieldmesh.io.text.MatrixMarket;
import dev.fieldmesh.io.text.Missing;
import dev.fieldmesh.io.text.Ratio;
import dev.fieldmesh.io.text.RowNames;
import dev.fieldmesh.io.text.Table;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.linalg.SparseMatrix;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Tells the forms of a matrix apart, and reads each. */
public final class MatrixReader {
    private MatrixReader() {}

    public static SparseMatrix read(Text text, PrimeField field, Consumer<String> notes) {
        if (MatrixMarket.matches(text)) {
            return matrixMarket(MatrixMarket.read(text), text, field);
        }
        return Literal.matches(text)
                ? literal(Literal.read(text), field)
                : table(Table.split(text, notes), field, notes);
    }

    /** The residue of a cell that must be an integer, or a fraction of two. {@code place} says where it stands, such as "row 1, column 2". */
    public static long residue(String cell, PrimeField field, Supplier<String> place) {
        if (Ratio.matches(cell)) {
            long denominator = residue(Ratio.denominator(cell), field, place);
            if (denominator == 0) {
                throw new BadInputException("The entry " + Words.quote(cell) + " at " + place.get()
                        + " divides by 0 mod " + field.prime() + ". Correct it, or choose another prime.");
            }
            return field.multiply(residue(Ratio.numerator(cell), field, place), field.inverse(denominator));
        }
        Missing.requireNoFormula(cell);
        BigDecimal value = Numbers.parse(cell);
        if (value == null || !isInteger(value)) {
            throw notInteger(
                    cell,
                    place.get(),
                    "Write a whole number, or a fraction such as 1/2, which is the inverse of 2 mod p.");
        }
        // MATLAB's csvwrite keeps five digits and a spreadsheet six. Mod p, a lost digit changes everything.
        if (value.scale() < 0 && value.precision() > 3) {
            throw rounded(cell, place.get());
        }
        requireNoDouble(cell, value, place);
        return reduce(value, field);
    }

    private static void requireNoDouble(String cell, BigDecimal value, Supplier<String> place) {
        if (value.precision() > 15
                && cell.indexOf('.') >= 0
                && value.abs().compareTo(BigDecimal.valueOf(1L << 53)) > 0) {
            throw rounded(cell, place.get());
        }
    }

    private static BadInputException rounded(String cell, String place) {
        return new BadInputException("The entry " + Words.quote(cell) + " at " + place
                + " may have been rounded when it was saved. Save it as an integer, with all its digits.");
    }

    private static SparseMatrix literal(Table table, PrimeField field) {
        return square(table.rows(), table::width, table::cell, table::location, table.text(), field);
    }

    /** Numbers after an empty corner are headings only if they name the rows; else the corner is a lost entry. */
    private static boolean headsNumberedRows(Table table, int row) {
        List<String> headings = table.row(row).subList(1, table.width(row));
        List<String> labels = IntStream.range(row + 1, table.rows())
                .mapToObj(below -> table.cell(below, 0))
                .toList();
        return table.cell(row, 0).isEmpty()
                && Set.copyOf(headings).size() == headings.size()
                && (Set.copyOf(headings).equals(Set.copyOf(labels))
                        || labels.stream().noneMatch(MatrixReader::isEntry));
    }

    /** Whether each row from {@code first} on starts with a label. */
    private static boolean isLabelled(Table table, int first) {
        int size = table.rows() - first;
        if (size == 0 || table.width(first) != size + 1) {
            return false;
        }
        List<String> labels = IntStream.range(first, table.rows())
                .mapToObj(row -> table.cell(row, 0))
                .toList();
        List<String> header = first == 0 ? List.of() : table.row(first - 1);
        List<String> headings = header.subList(Math.max(0, header.size() - size), header.size());
        if (!headings.equals(labels) && Set.copyOf(headings).equals(Set.copyOf(labels))) {
            throw new BadInputException(
                    table.location(first - 1), "The columns are not in the same order as the rows. Sort both alike.");
        }
        return labels.stream().noneMatch(MatrixReader::isEntry)
                || (first > 0
                        && (header.get(0).isEmpty()
                                || headings.equals(labels)
                                || (header.size() >= size && RowNames.count(table, first))));
    }

    /** Passes over titles, a header and the labels beside the rows. Squareness guards against losing a row of data. */
    private static SparseMatrix table(Table table, PrimeField field, Consumer<String> notes) {
        int skipped = 0;
        while (skipped + 1 < table.rows()
                && !isEntry(table.cell(skipped, 0))
                && (table.width(skipped) != table.width(table.rows() - 1)
                        || headsNumberedRows(table, skipped)
                        || table.row(skipped).stream().noneMatch(MatrixReader::isEntry))) {
            skipped++;
        }
        int first = skipped;
        int size = table.rows() - first;
        int labels = isLabelled(table, first) ? 1 : 0;
        if (first > 0) {
            notes.accept(table.location(first) + ": The matrix starts here"
                    + (labels > 0 ? ", after a label in each row." : ".") + " The lines above are taken as headings.");
        }
        if (table.separator() == ';'
                && IntStream.range(first, table.rows())
                        .anyMatch(row -> table.row(row).stream()
                                .anyMatch(cell -> cell.endsWith(".000") && !cell.startsWith("0")))) {
            notes.accept(
                    table.text().name()
                            + ": In entries such as 1.000 the point was taken to mark decimals. If it groups thousands, remove it.");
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
                throw notInteger(
                                value.toString(),
                                "row " + (row + 1) + ", column " + (column + 1),
                                "Write a whole number; mod p, a fraction a/b is a times the inverse of b.")
                        .at(text.at(line));
            }
            matrix.add(row, column, reduce(value, field));
        });
        return matrix.build();
    }

    private static boolean isEntry(String cell) {
        return Numbers.isNumber(cell) || Ratio.matches(cell);
    }

    private static boolean isInteger(BigDecimal value) {
        return value.scale() <= 0 || value.stripTrailingZeros().scale() <= 0;
    }

    private static long reduce(BigDecimal value, PrimeField field) {
        return value.scale() == 0 && value.precision() <= 18
                ? field.reduce(value.longValue())
                : field.reduce(value.toBigInteger());
    }

    private static BadInputException notInteger(String cell, String place, String remedy) {
        return new BadInputException(
                "The entry " + Words.quote(cell) + " at " + place + " is not an integer. " + remedy);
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
