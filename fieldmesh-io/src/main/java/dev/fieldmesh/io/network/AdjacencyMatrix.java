package dev.fieldmesh.io.network;

import dev.fieldmesh.base.Assumption;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Names;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Dialect;
import dev.fieldmesh.io.text.LinkColumns;
import dev.fieldmesh.io.text.MatrixMarket;
import dev.fieldmesh.io.text.Ratio;
import dev.fieldmesh.io.text.Table;
import dev.fieldmesh.io.text.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the network of a square matrix: i sends to j where entry (i, j) is not 0. */
final class AdjacencyMatrix {
    private static final int MOST_TITLES = 10;

    private final Table table;
    private final int top;
    private final int left;
    private final int size;
    private final List<String> header;

    private AdjacencyMatrix(Table table, int top, int left, List<String> header) {
        this.table = table;
        this.top = top;
        this.left = left;
        this.header = header;
        size = table.rows() - top;
    }

    /** Agents are named from 1, as the file numbers them. */
    static Topology read(MatrixMarket matrix, TopologyOptions options) {
        if (matrix.rows() != matrix.columns()) {
            throw new BadInputException(
                    matrix.location(),
                    "The matrix is " + matrix.rows() + " by " + matrix.columns() + ". A network needs a square one.");
        }
        TopologyBuilder builder = Topology.builder(Names.numbered(1, matrix.rows()));
        boolean directed = options.directed || !matrix.symmetric();
        matrix.forEach(directed, (row, column, value, line) -> {
            if (value.signum() != 0) {
                builder.link(row, column, directed);
            }
        });
        return builder.build();
    }

    /** Returns null if the table is no matrix, unless the user {@code said} that it is. */
    static @Nullable Topology read(Table table, boolean said, TopologyOptions options) {
        boolean framed = false;
        for (int start = 0; start < Math.min(table.rows(), table.isKeyed() ? 1 : MOST_TITLES); start++) {
            if (!said && (LinkColumns.isHeader(table.row(start)) || Positions.isHeader(table.row(start)))) {
                return null;
            }
            for (AdjacencyMatrix candidate :
                    candidates(table, start, table.isKeyed() ? Dialect.HAS_HEADER : options.dialect.header())) {
                if ((start == 0 || candidate.size > 2)
                        && candidate.fits()
                        && (said || candidate.isConvincing(options))) {
                    return candidate.build(options);
                }
                framed |= candidate.isFramed() && candidate.size > 2;
            }
            if (table.row(start).stream().skip(1).anyMatch(Numbers::isNumber)
                    && table.line(Math.min(start + 1, table.rows() - 1)) == table.line(start) + 1) {
                break;
            }
        }
        boolean bits = table.rows() >= 3
                && table.width(0) >= 3
                && IntStream.range(0, table.rows())
                        .allMatch(
                                row -> table.row(row).stream().allMatch(cell -> cell.equals("0") || cell.equals("1")));
        // A matrix with one bad cell, or a row too many, must not pass for links with further columns.
        int width = table.rows() == 0 ? 0 : table.width(table.rows() / 2);
        boolean nearlySquare = width >= 5
                && Math.abs(width - table.rows()) <= 2
                && table.row(table.rows() / 2).stream()
                                .filter(Numbers::isNumber)
                                .count()
                        >= width - 2;
        if (said || framed || bits || nearlySquare) {
            throw new BadInputException(
                    table.text().at(table.rows() == 0 ? 0 : table.line(0)),
                    Message.of(
                                    "An adjacency matrix needs as many numbers in each row as it has rows, and any names above and to the left. This table has "
                                            + Words.count(table.rows(), "row") + " and " + Words.count(width, "column")
                                            + firstWord(table) + ".")
                            .withRemedy("Correct it.")
                            .withSuggestion("For links, give ", Setting.FORMAT.to(TopologyFormat.EDGES), "."));
        }
        return null;
    }

    private static String firstWord(Table table) {
        for (int row = 0; row < table.rows(); row++) {
            List<String> cells = table.row(row);
            List<String> words = cells.stream()
                    .skip(Numbers.isNumber(table.cell(table.rows() - 1, 0)) ? 0 : 1)
                    .filter(cell -> !Numbers.isNumber(cell))
                    .toList();
            if (!words.isEmpty() && 2 * words.size() < cells.size()) {
                return ", and " + Words.quote(words.get(0)) + " on line " + table.line(row);
            }
        }
        return "";
    }

    /** The ways to read the rows from {@code start} on: with names above, to the left, both or neither. */
    private static List<AdjacencyMatrix> candidates(Table table, int start, int headerSetting) {
        List<AdjacencyMatrix> found = new ArrayList<>();
        List<String> first = table.row(start);
        int below = table.rows() - start - 1;
        if (headerSetting != Dialect.NO_HEADER && below > 0 && (first.size() == below || first.size() == below + 1)) {
            List<String> names = first.subList(first.size() - below, first.size());
            Set<String> distinct = new HashSet<>(names);
            boolean valid = distinct.size() == below && !distinct.contains("");
            boolean corner = first.size() == below
                    || !Numbers.isNumber(first.get(0))
                    || headerSetting != Dialect.DETECT_HEADER
                    || below > 3;
            if (valid
                    && corner
                    && distinct.equals(IntStream.range(start + 1, table.rows())
                            .mapToObj(row -> table.cell(row, 0))
                            .collect(Collectors.toSet()))) {
                found.add(new AdjacencyMatrix(table, start + 1, 1, names));
            }
            if (valid && first.size() == below) {
                found.add(new AdjacencyMatrix(table, start + 1, 0, names));
            }
        }
        if (headerSetting == Dialect.DETECT_HEADER || headerSetting == Dialect.NO_HEADER) {
            if (first.size() == below + 1) {
                found.add(new AdjacencyMatrix(table, start, 0, List.of()));
            }
            if (first.size() == below + 2
                    && IntStream.range(start, table.rows())
                                    .mapToObj(row -> table.cell(row, 0))
                                    .distinct()
                                    .count()
                            == below + 1) {
                found.add(new AdjacencyMatrix(table, start, 1, List.of()));
            }
        }
        return found;
    }

    private boolean isFramed() {
        return left == 1 && !header.isEmpty();
    }

    private boolean fits() {
        for (int row = 0; row < size; row++) {
            if (table.width(top + row) > left + size || table.typedWidth(top + row) < left + size) {
                return false;
            }
            for (int column = 0; column < size; column++) {
                String cell = cell(row, column);
                if (!Numbers.isNumber(cell) && !(isFramed() && (cell.isEmpty() || cell.equals("-")))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A few links with their weights make a square of numbers too. */
    private boolean isConvincing(TopologyOptions options) {
        if (isFramed() && (size > 2 || table.cell(top - 1, 0).isEmpty())) {
            return true;
        }
        boolean bits = true;
        boolean symmetric = true;
        boolean hollow = true;
        boolean fractions = false;
        for (int row = 0; row < size; row++) {
            hollow &= isZero(row, row);
            for (int column = 0; column < size; column++) {
                double value = Numbers.approximate(cell(row, column));
                bits &= value == 0 || value == 1;
                symmetric &= cell(row, column).equals(cell(column, row));
                fractions |= column + left < 2 && (value < 0 || value != Math.rint(value));
            }
        }
        boolean plain = left == 0 && header.isEmpty();
        if (size <= 2) {
            return size == 2
                    && hollow
                    && symmetric
                    && !isZero(0, 1)
                    && ((plain && bits)
                            || isFramed()
                            || (left == 0 && header.stream().noneMatch(Numbers::isNumber)));
        }
        boolean convincing = bits
                || (symmetric && (hollow || size > 3 || fractions))
                || ((hollow || fractions) && size > 3)
                || (plain && fractions);
        if (!convincing && (size > 3 || (plain && (hollow || symmetric)))) {
            throw new BadInputException(
                    table.location(top),
                    Message.of("These " + size + " rows of " + size
                                    + " numbers may be an adjacency matrix, or links with further columns.")
                            .withRemedy(
                                    "Give ",
                                    Setting.FORMAT.to(TopologyFormat.MATRIX),
                                    " or ",
                                    Setting.FORMAT.to(TopologyFormat.EDGES),
                                    "."));
        }
        if (plain && size == 3 && !bits && (convincing || top == 0)) {
            options.notes.assume(Assumption.of(
                    Message.of(table.text().name() + ": The 3 rows of 3 numbers were read as "
                                    + (convincing ? "an adjacency matrix." : "weighted links."))
                            .withRemedy(
                                    convincing ? "For weighted links, give " : "For an adjacency matrix, give ",
                                    Setting.FORMAT.to(convincing ? TopologyFormat.EDGES : TopologyFormat.MATRIX),
                                    "."),
                    Setting.FORMAT.to(convincing ? TopologyFormat.MATRIX : TopologyFormat.EDGES)));
        }
        return convincing;
    }

    private Topology build(TopologyOptions options) {
        List<String> agents = Names.copyOf(
                left == 1
                        ? IntStream.range(top, table.rows())
                                .mapToObj(row -> table.cell(row, 0))
                                .toList()
                        : header.isEmpty() ? Names.numbered(0, size) : header);
        if (top > (header.isEmpty() ? 0 : 1)) {
            options.notes.accept(table.location(0) + ": Left out the title above the matrix.");
        }
        BitSet[] sends = new BitSet[size];
        for (int row = 0; row < size; row++) {
            sends[row] = new BitSet();
            for (int column = 0; column < size; column++) {
                if (!isZero(row, column)) {
                    sends[row].set(isFramed() ? agents.indexOf(header.get(column)) : column);
                }
            }
        }
        boolean oneWay =
                IntStream.range(0, size).anyMatch(from -> sends[from].stream().anyMatch(to -> !sends[to].get(from)));
        if (oneWay
                && !options.undirected
                && table.isKeyed()
                && table.text().content().indexOf('[') < 0
                && options.format != TopologyFormat.MATRIX) {
            throw new BadInputException(
                    table.text().at(0),
                    Message.of(
                                    "The matrix is not symmetric, and its outer keys may be its rows or, as pandas writes it by default, its columns.")
                            .withRemedy(
                                    "Save it as CSV. If the outer keys send to the inner ones, give ",
                                    Setting.FORMAT.to(TopologyFormat.MATRIX),
                                    "."));
        }
        if (oneWay && !options.directed && !options.undirected) {
            options.notes.accept(table.text().name()
                    + ": The matrix is not symmetric, so its links are one-way, from row to column.");
        }
        boolean directed = oneWay || options.directed;
        TopologyBuilder builder = Topology.builder(agents);
        for (int from = 0; from < size; from++) {
            for (int to = sends[from].nextSetBit(directed ? 0 : from); to >= 0; to = sends[from].nextSetBit(to + 1)) {
                builder.link(from, to, directed);
            }
        }
        return builder.build();
    }

    private String cell(int row, int column) {
        String cell = table.cell(top + row, left + column);
        if (Ratio.matches(cell) && table.text().firstCharacter() == '[') {
            return Double.toString(
                    Numbers.approximate(Ratio.numerator(cell)) / Numbers.approximate(Ratio.denominator(cell)));
        }
        return cell.equalsIgnoreCase("true") ? "1" : cell.equalsIgnoreCase("false") ? "0" : cell;
    }

    private boolean isZero(int row, int column) {
        return Numbers.isZero(cell(row, column));
    }

    /** This format's entry in {@link TopologyFormat}. */
    static final class Format implements FormatReader {
        @Override
        public Topology read(Text text, TopologyOptions options) {
            return Tables.read(text, TopologyFormat.MATRIX, options);
        }

        @Override
        public boolean readsTables() {
            return true;
        }
    }
}
