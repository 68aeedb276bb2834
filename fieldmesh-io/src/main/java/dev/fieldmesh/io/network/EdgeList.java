package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.NameIndex;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Dialect;
import dev.fieldmesh.io.text.Layout;
import dev.fieldmesh.io.text.RowNames;
import dev.fieldmesh.io.text.Table;
import dev.fieldmesh.io.text.Text;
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
                    Message.of("The row " + Words.quoted(table.row(first))
                                    + " has one cell more than the header, so it may start with a row number.")
                            .withRemedy(
                                    "Give ",
                                    Setting.LINK_COLUMNS.to("2", "3"),
                                    " if it does, or else ",
                                    Setting.LINK_COLUMNS.to("1", "2"),
                                    "."));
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
                            name,
                            names,
                            width,
                            Setting.LINK_COLUMNS,
                            table.text().at(0)))
                    .toArray();
            if (columns[0] == columns[1]) {
                throw new BadInputException(Message.of(Setting.LINK_COLUMNS, " names one column twice.")
                        .withRemedy("Give two different ones."));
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
            options.notes.note(Message.of(table.text().name() + ": Column 1 was taken for row numbers, and columns "
                            + (ends.from() + 1) + " and " + (ends.to() + 1) + " for links.")
                    .withRemedy("For others, give ", Setting.LINK_COLUMNS, "."));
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
        options.notes.note(
                Message.of(table.location(row) + ": " + Words.quoted(table.row(row)) + " was taken for a header.")
                        .withRemedy("If it is a link, give ", Setting.HEADER.to(false), "."));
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
                    Message.of("The first two columns, as in " + Words.quoted(table.row(first))
                                    + ", do not look like links.")
                            .withRemedy(
                                    "For positions, give ",
                                    Setting.RADIO_RANGE,
                                    ". For links, give ",
                                    Setting.LINK_COLUMNS,
                                    ", such as ",
                                    Setting.LINK_COLUMNS.to("1", "2"),
                                    ". If these are readings, name the network first."));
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
                            Message.of("Rows differ in length, so " + Words.quote(third)
                                            + " may be another neighbour, a detail of the link or part of a name.")
                                    .withRemedy(
                                            "Give ",
                                            Setting.FORMAT.to(TopologyFormat.ADJACENCY_LIST),
                                            " or ",
                                            Setting.FORMAT.to(TopologyFormat.EDGES),
                                            ", or put names that hold spaces in quotes."));
                }
            }
        } else if (!table.cell(first, 2).startsWith("{")) {
            options.notes.note(
                    Message.of(table.text().name() + ": Columns 1 and 2 were read as links, and the rest left out.")
                            .withRemedy(
                                    "For other columns give ",
                                    Setting.LINK_COLUMNS,
                                    "; for positions, ",
                                    Setting.RADIO_RANGE,
                                    "; for lists of neighbours, ",
                                    Setting.FORMAT.to(TopologyFormat.ADJACENCY_LIST),
                                    "."));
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
                        Message.of("A link needs two agents, but the row has only " + Words.quoted(table.row(row))
                                        + ".")
                                .withRemedy(
                                        "Add the other, or give the right ",
                                        Setting.DELIMITER,
                                        ". An agent without links needs ",
                                        Setting.FORMAT.to(TopologyFormat.ADJACENCY_LIST),
                                        "."));
            }
            if (!names.isEmpty()
                    && !shortHeader
                    && table.separator() == ' '
                    && table.width(row) > names.size()
                    && !table.cell(row, names.size()).startsWith("{")
                    && first > 0) {
                throw new BadInputException(
                        table.location(row),
                        Message.of("The row " + Words.quoted(table.row(row)) + " has more cells than the header.")
                                .withRemedy(
                                        "Put names that hold spaces in quotes, or give the ", Setting.DELIMITER, "."));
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
                    Message.of(Words.quote(stray.name()) + " looks like " + stray.likeness() + ".")
                            .withRemedy(
                                    stray.remedy() + ", or give ",
                                    Setting.FORMAT.to(TopologyFormat.EDGES),
                                    " to keep it as an agent of its own."));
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
            options.notes.note(Message.of(table.text().at(1)
                            + ": The comment calls the graph directed, but its links were read as two-way.")
                    .withRemedy("For one-way links, give ", Setting.DIRECTED.to(true), "."));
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
                    Message.of(Words.quoted(table.row(first)) + " may be a link, or the numbers of agents and links.")
                            .withRemedy(
                                    "Give ",
                                    Setting.HEADER.to(false),
                                    " for a link, or else ",
                                    Setting.HEADER.to(true),
                                    "."));
        }
        // pandas heads unnamed columns with their positions.
        boolean positions = one.equals("0") && other.equals("1");
        if ((positions || !Numbers.isNumber(one))
                && !anyEnd(first + 1, ends, name -> name.equals(one) || name.equals(other))) {
            options.notes.note(
                    Message.of(table.location(first) + ": " + Words.quoted(table.row(first)) + " was read as a link.")
                            .withRemedy("If it is a header, give ", Setting.HEADER.to(true), "."));
        }
    }

    /** This format's entry in {@link TopologyFormat}. */
    static final class Format implements FormatReader {
        @Override
        public Topology read(Text text, TopologyOptions options) {
            return Tables.read(text, options.withFormat(TopologyFormat.EDGES));
        }

        @Override
        public List<String> otherNames() {
            return List.of("edgelist", "csv");
        }

        @Override
        public boolean readsTables() {
            return true;
        }
    }
}
