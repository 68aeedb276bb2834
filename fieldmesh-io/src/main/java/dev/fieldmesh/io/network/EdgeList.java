package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.internal.NameIndex;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Dialect;
import dev.fieldmesh.io.text.Layout;
import dev.fieldmesh.io.text.RowNames;
import dev.fieldmesh.io.text.Table;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Reads a table with a link in each row, and refuses one that more likely holds something else. */
final class EdgeList {
    private static final Set<String> ARROWS = Set.of("-", "--", "<->", "->", "-->", "→", "<-", "<--", "←");

    private final Table table;
    private final TopologyOptions options;
    private List<String> names;
    private int first;
    private LinkColumns ends = new LinkColumns(0, 1);
    private boolean arrows;
    private boolean shortHeader;

    private EdgeList(Layout layout, TopologyOptions options) {
        table = layout.table();
        this.options = options;
        names = layout.names();
        first = layout.first();
    }

    /** {@code said} is whether the user said that the table holds links. */
    static Topology read(Layout layout, boolean said, TopologyOptions options) {
        EdgeList list = new EdgeList(layout, options);
        if (!list.findColumns(layout) && !said) {
            list.checkPlausible();
        }
        Topology network = list.build();
        if (!said) {
            list.refuseStrays(network.agents());
        }
        return network;
    }

    /** Returns whether the columns are certain. */
    private boolean findColumns(Layout layout) {
        shortHeader = layout.headerRow() >= 0 && table.width(first) == names.size() + 1 && RowNames.count(table, first);
        if (shortHeader
                && (options.linkColumns.isEmpty()
                        || options.linkColumns.stream().anyMatch(name -> Numbers.whole(name) < 0))) {
            throw new BadInputException(
                    table.location(first),
                    "The row " + Words.quoted(table.row(first))
                            + " has one cell more than the header, so it may start with a row number. Give --link-columns 2,3 if it does, or else --link-columns 1,2.");
        }
        if (!options.linkColumns.isEmpty()) {
            if (names.isEmpty()
                    && options.dialect.header() == Dialect.DETECT_HEADER
                    && options.linkColumns.stream().anyMatch(name -> Numbers.whole(name) < 0)) {
                names = table.row(first++);
            }
            int width = Math.max(names.size(), layout.width());
            int[] columns = options.linkColumns.stream()
                    .mapToInt(name -> Layout.column(
                            name, names, width, "--link-columns", table.text().at(0)))
                    .toArray();
            if (columns[0] == columns[1]) {
                throw new BadInputException("--link-columns names one column twice. Give two different ones.");
            }
            ends = new LinkColumns(columns[0], columns[1]);
            return true;
        }
        LinkColumns named = LinkColumns.named(names);
        if (named != null && (layout.headerRow() >= 0 || names.size() == layout.width())) {
            ends = named;
            return true;
        }
        arrows = IntStream.range(first, table.rows()).allMatch(row -> ARROWS.contains(table.cell(row, 1)));
        if (arrows) {
            ends = new LinkColumns(0, 2);
            return true;
        }
        if (layout.headerRow() >= 0
                && names.size() > 2
                && names.get(0).isEmpty()
                && RowNames.areNumbers(table, first)) {
            ends = Objects.requireNonNullElse(LinkColumns.paired(names), new LinkColumns(1, 2));
            options.notes.accept(table.text().name() + ": Column 1 was taken for row numbers, and columns "
                    + (ends.from() + 1) + " and " + (ends.to() + 1) + " for links. For others, give --link-columns.");
            return true;
        }
        if (options.dialect.header() == Dialect.DETECT_HEADER) {
            reconsiderHeader(layout.headerRow());
        }
        LinkColumns paired = LinkColumns.paired(names);
        ends = paired == null ? ends : paired;
        return paired != null;
    }

    /** The names in a header, unlike those of agents, appear nowhere else. */
    private void reconsiderHeader(int headerRow) {
        if (headerRow >= 0) {
            Set<String> heads = Set.copyOf(List.of(table.cell(headerRow, 0), table.cell(headerRow, 1)));
            if (anyEnd(first, ends, heads::contains)) {
                names = List.of();
                first = headerRow;
            } else if (LinkColumns.paired(names) == null && !Positions.isHeader(names)) {
                noteHeader(headerRow);
            }
            return;
        }
        LinkColumns paired = LinkColumns.paired(table.row(first));
        if (paired != null
                && first + 1 < table.rows()
                && table.row(first).stream().noneMatch(Numbers::isNumber)) {
            String one = table.cell(first, paired.from());
            String other = table.cell(first, paired.to());
            String stem = LinkColumns.stem(one);
            boolean series = stem.equals(LinkColumns.stem(other));
            if (!anyEnd(
                    first + 1,
                    paired,
                    name -> name.equals(one)
                            || name.equals(other)
                            || (series && LinkColumns.stem(name).equals(stem)))) {
                names = table.row(first);
                noteHeader(first++);
            }
        }
    }

    private void noteHeader(int row) {
        options.notes.accept(table.location(row) + ": " + Words.quoted(table.row(row))
                + " was taken for a header. If it is a link, give --header no.");
    }

    private boolean anyEnd(int start, LinkColumns columns, Predicate<String> test) {
        return IntStream.range(start, table.rows())
                .anyMatch(
                        row -> test.test(table.cell(row, columns.from())) || test.test(table.cell(row, columns.to())));
    }

    private void checkPlausible() {
        Location place = table.location(first);
        IntSummaryStatistics widths = rows().map(table::width).summaryStatistics();
        boolean fractions = rows().anyMatch(row -> Numbers.isFraction(table.cell(row, 1)));
        boolean log = widths.getMin() > 3 && widths.getMin() == widths.getMax() && names.isEmpty();
        if (Positions.isHeader(names) || ((fractions || log) && table.rows() - first > 2 && sharesNoNames(fractions))) {
            throw new BadInputException(
                    place,
                    "The first two columns, as in " + Words.quoted(table.row(first))
                            + ", do not look like links. For positions, give --radio-range. For links, give --link-columns, such as --link-columns 1,2. If these are readings, name the network first.");
        }
        if (widths.getMax() <= 2) {
            return;
        }
        if (names.isEmpty() && widths.getMin() < widths.getMax()) {
            boolean numbered = rows().allMatch(row -> Numbers.isNumber(table.cell(row, 0)));
            for (int row = first; row < table.rows(); row++) {
                String third = table.cell(row, 2);
                if (!third.isEmpty()
                        && !third.startsWith("{")
                        && !third.startsWith("#")
                        && (!Numbers.isNumber(third) || (numbered && Numbers.whole(third) >= 0))) {
                    throw new BadInputException(
                            table.location(row),
                            "Rows differ in length, so " + Words.quote(third)
                                    + " may be another neighbour, a detail of the link or part of a name. Give --format adjacency-list or --format edges, or put names that hold spaces in quotes.");
                }
            }
        } else if (!table.cell(first, 2).startsWith("{")) {
            options.notes.accept(
                    table.text().name()
                            + ": Columns 1 and 2 were read as links, and the rest left out. For other columns give --link-columns; for positions, --radio-range; for lists of neighbours, --format adjacency-list.");
        }
    }

    /** In a list of links many names stand in both columns; between names and coordinates few values do. */
    private boolean sharesNoNames(boolean amongFractions) {
        NameIndex left = new NameIndex();
        rows().forEach(row -> left.intern(table.cell(row, 0)));
        boolean varied = rows().anyMatch(row -> !table.cell(row, 1).equals(table.cell(first, 1)));
        return varied
                && left.size() > 1
                && rows().noneMatch(row -> left.find(table.cell(row, 1)) >= 0
                        && (!amongFractions || Numbers.isFraction(table.cell(row, 1))));
    }

    private IntStream rows() {
        return IntStream.range(first, table.rows());
    }

    private Topology build() {
        int type = Layout.find(names, List.of("type"));
        TopologyBuilder builder = Topology.builder();
        for (int row = first; row < table.rows(); row++) {
            String from = table.cell(row, ends.from());
            String to = table.cell(row, ends.to());
            if (from.isEmpty() || to.isEmpty()) {
                throw new BadInputException(
                        table.location(row),
                        "A link needs two agents, but the row has only " + Words.quoted(table.row(row))
                                + ". Add the other, or give the right --delimiter. An agent without links needs --format adjacency-list.");
            }
            if (!names.isEmpty()
                    && !shortHeader
                    && table.separator() == ' '
                    && table.width(row) > names.size()
                    && !table.cell(row, names.size()).startsWith("{")
                    && first > 0) {
                throw new BadInputException(
                        table.location(row),
                        "The row " + Words.quoted(table.row(row))
                                + " has more cells than the header. Put names that hold spaces in quotes, or give the --delimiter.");
            }
            // Files that were joined repeat their header.
            if (ends.from() >= names.size()
                    || !from.equals(names.get(ends.from()))
                    || !table.row(row).equals(names)) {
                String arrow = arrows ? table.cell(row, 1) : "-";
                boolean back = arrow.equals("←") || (arrow.startsWith("<") && arrow.endsWith("-"));
                boolean oneWay = back
                        || (!arrow.startsWith("<") && !arrow.endsWith("-"))
                        || (type >= 0 && table.cell(row, type).equalsIgnoreCase("directed"));
                int left = builder.agent(from);
                int right = builder.agent(to);
                builder.link(back ? right : left, back ? left : right, options.directed || oneWay);
            }
        }
        Topology network = builder.build();
        noteDoubts(network);
        return network;
    }

    private void refuseStrays(List<String> agents) {
        StrayNames.Stray stray = StrayNames.find(agents);
        if (stray != null) {
            int row = rows().filter(at -> table.cell(at, ends.from()).equals(stray.name())
                            || table.cell(at, ends.to()).equals(stray.name()))
                    .findFirst()
                    .orElse(first);
            throw new BadInputException(
                    table.location(row),
                    Words.quote(stray.name()) + " looks like " + stray.likeness()
                            + ", or give --format edges to keep it as an agent of its own.");
        }
    }

    private void noteDoubts(Topology network) {
        List<String> alike = StrayNames.lookalikes(network.agents());
        if (!alike.isEmpty()) {
            options.notes.accept(table.text().name() + ": " + Words.quote(alike.get(0)) + " and "
                    + Words.quote(alike.get(1)) + " were read as two agents. If they are one, spell them alike.");
        }
        // SNAP and KONECT say so in a comment.
        String content = table.text().content();
        if (!network.directed()
                && (content.regionMatches(true, 0, "# Directed graph", 0, 16) || content.startsWith("% asym"))) {
            options.notes.accept(
                    table.text().at(1)
                            + ": The comment calls the graph directed, but its links were read as two-way. For one-way links, give --directed.");
        }
        if (!names.isEmpty() || options.dialect.header() != Dialect.DETECT_HEADER || table.rows() - first < 4) {
            return;
        }
        String one = table.cell(first, ends.from());
        String other = table.cell(first, ends.to());
        long count = Numbers.whole(one);
        if (Numbers.whole(other) == table.rows() - first - 1
                && count <= network.size()
                && count >= network.size() - 2) {
            throw new BadInputException(
                    table.location(first),
                    Words.quoted(table.row(first))
                            + " may be a link, or the numbers of agents and links. Give --header no for a link, or else --header yes.");
        }
        // pandas heads unnamed columns with their positions.
        boolean positions = one.equals("0") && other.equals("1");
        if ((positions || !Numbers.isNumber(one))
                && !anyEnd(first + 1, ends, name -> name.equals(one) || name.equals(other))) {
            options.notes.accept(table.location(first) + ": " + Words.quoted(table.row(first))
                    + " was read as a link. If it is a header, give --header yes.");
        }
    }
}
