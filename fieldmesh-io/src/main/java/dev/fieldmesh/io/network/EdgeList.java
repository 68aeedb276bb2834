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
import dev.fieldmesh.io.text.LinkColumns;
import dev.fieldmesh.io.text.Lookalikes;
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
    private boolean numberedRows;

    private EdgeList(Layout layout, TopologyOptions options) {
        table = layout.table();
        this.options = options;
        names = layout.names();
        first = layout.first();
    }

    /** {@code said} is whether the user said that the table holds links. */
    static Topology read(Layout layout, boolean said, TopologyOptions options) {
        EdgeList list = new EdgeList(layout, options);
        boolean certain = list.findColumns(layout);
        if (options.linkColumns.isEmpty() && !list.arrows) {

            if (!certain && !said && !list.numberedRows) {
                list.checkPlausible();
            }
            if (!said || list.names.size() > 2) {
                LinkEvidence.require(list.table, list.names, list.first, list.ends, certain);
            }
            if (!certain && !said && !list.numberedRows) {
                list.noteFurtherColumns();
            }
        }
        Topology network = list.build();
        if (!certain && options.dialect.header() == Dialect.DETECT_HEADER) {
            LinkEvidence.requireNoLinkAbove(list.table, list.first, network.agents());
        }
        StrayNames.refuse(list.table, network.agents(), TopologyFormat.EDGES, options);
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
            takeGivenColumns(layout);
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
                && RowNames.areNumbers(table, first)
                && !names.contains("reading 1")) {
            ends = Objects.requireNonNullElse(LinkColumns.paired(names), new LinkColumns(1, 2));
            numberedRows = true;
            options.notes.note(Message.of(table.text().name() + ": Column 1 was taken for row numbers, and columns "
                            + (ends.from() + 1) + " and " + (ends.to() + 1) + " for links.")
                    .withRemedy("For others, give ", Setting.LINK_COLUMNS, "."));
            return LinkColumns.paired(names) != null;
        }
        if (table.isKeyed() && names.get(0).isEmpty()) {
            throw new BadInputException(
                    table.text().at(0),
                    Message.of(
                                    "This JSON has neither nodes and links, nor a table with the two ends of a link in each row.")
                            .withRemedy("Export it in node-link form.")
                            .withSuggestion(
                                    "If the keys are agents with their neighbours, give ",
                                    Setting.FORMAT.to(TopologyFormat.ADJACENCY_LIST),
                                    ".")
                            .withSuggestion("For positions, give ", Setting.RADIO_RANGE, "."));
        }
        if (options.dialect.header() == Dialect.DETECT_HEADER && !table.isKeyed()) {
            reconsiderHeader(layout.headerRow());
        }
        LinkColumns paired = LinkColumns.paired(names);
        ends = paired == null ? ends : paired;
        return paired != null;
    }

    private void takeGivenColumns(Layout layout) {
        if (names.isEmpty()
                && options.dialect.header() == Dialect.DETECT_HEADER
                && options.linkColumns.stream().anyMatch(name -> Numbers.whole(name) < 0)) {
            names = table.row(first++);
        }
        int width = Math.max(names.size(), layout.width());
        int[] columns = options.linkColumns.stream()
                .mapToInt(name -> Layout.column(
                        name, names, width, Setting.LINK_COLUMNS, table.text().at(0)))
                .toArray();
        if (columns[0] == columns[1]) {
            throw new BadInputException(Message.of(Setting.LINK_COLUMNS, " names one column twice.")
                    .withRemedy("Give two different ones."));
        }
        ends = new LinkColumns(columns[0], columns[1]);
    }

    /** The names in a header, unlike those of agents, appear nowhere else. */
    private void reconsiderHeader(int headerRow) {
        if (headerRow >= 0) {
            Set<String> heads = Set.copyOf(List.of(table.cell(headerRow, 0), table.cell(headerRow, 1)));
            if (anyEnd(first, ends, heads::contains)) {
                names = List.of();
                first = headerRow;
            } else if (LinkColumns.paired(names) == null
                    && !Positions.isHeader(names)
                    && !RowNames.arePositions(names)) {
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
                                    .withRemedy("Put names that hold spaces in quotes.")
                                    .withSuggestion(
                                            "Otherwise give ",
                                            Setting.FORMAT.to(TopologyFormat.ADJACENCY_LIST),
                                            " or ",
                                            Setting.FORMAT.to(TopologyFormat.EDGES),
                                            "."));
                }
            }
        }
    }

    private void noteFurtherColumns() {
        IntSummaryStatistics widths = rows().map(table::width).summaryStatistics();
        if (widths.getMax() > 2
                && !(names.isEmpty() && widths.getMin() < widths.getMax())
                && !table.cell(first, 2).startsWith("{")) {
            options.notes.note(Message.of(
                            table.text().name() + ": Columns 1 and 2 were read as links, and the rest left out.")
                    .withRemedy(
                            "For other columns give ",
                            Setting.LINK_COLUMNS,
                            "; for positions, ",
                            Setting.RADIO_RANGE,
                            ".")
                    .withSuggestion(
                            "For lists of neighbours, give ", Setting.FORMAT.to(TopologyFormat.ADJACENCY_LIST), "."));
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
        int directed = Layout.find(names, List.of("directed"));
        TopologyBuilder builder = Topology.builder();
        for (int row = first; row < table.rows(); row++) {
            String from = table.cell(row, ends.from());
            String to = table.cell(row, ends.to());
            if (from.isEmpty() || to.isEmpty()) {
                throw new BadInputException(
                        table.location(row),
                        Message.of("A link needs two agents, but the row has only " + Words.quoted(table.row(row))
                                        + ".")
                                .withRemedy("Add the other.")
                                .withSuggestion("If the cells were split wrongly, give ", Setting.DELIMITER, ".")
                                .withSuggestion(
                                        "An agent without links needs ",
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
                                .withRemedy("Put names that hold spaces in quotes.")
                                .withSuggestion("If the cells were split wrongly, give ", Setting.DELIMITER, "."));
            }
            if (!repeatsHeader(row, from, to)) {
                String arrow = arrows ? table.cell(row, 1) : "-";
                boolean back = arrow.equals("←") || (arrow.startsWith("<") && arrow.endsWith("-"));
                boolean oneWay = back
                        || (!arrow.startsWith("<") && !arrow.endsWith("-"))
                        || (type >= 0 && table.cell(row, type).equalsIgnoreCase("directed"))
                        || (directed >= 0
                                && Set.of("true", "1", "yes").contains(Words.folded(table.cell(row, directed))));
                int left = builder.agent(from);
                int right = builder.agent(to);
                builder.link(back ? right : left, back ? left : right, options.directed || oneWay);
            }
        }
        Topology network = builder.build();
        noteDoubts(network);
        return network;
    }

    /** Files that were joined repeat their header. Another header starts a table whose columns may mean something else. */
    private boolean repeatsHeader(int row, String from, String to) {
        if (table.isKeyed() || from.isEmpty() || Character.isDigit(from.charAt(0))) {
            return false;
        }
        if (ends.from() < names.size()
                && from.equals(names.get(ends.from()))
                && table.row(row).equals(names)) {
            return true;
        }
        boolean suspect = names.contains(from)
                || names.contains(to)
                || (row > first && table.line(row) > table.line(row - 1) + 1)
                || from.equalsIgnoreCase("source")
                || from.equalsIgnoreCase("from");
        if (suspect
                && row > first
                && options.dialect.header() != Dialect.NO_HEADER
                && (LinkColumns.isHeader(table.row(row))
                        || (!names.isEmpty() && Layout.key(table.cell(row, 0)).equals("id")))
                && rows().noneMatch(other -> other != row
                        && table.row(other).contains(from)
                        && !table.row(other).equals(names))) {
            throw new BadInputException(
                    table.location(row),
                    "A second table starts here, under the header " + Words.quoted(table.row(row))
                            + ". Keep only one table of links in the file.");
        }
        return false;
    }

    private void noteDoubts(Topology network) {
        Lookalikes.note(table.text(), network.agents(), options.notes);
        int weight = Layout.find(names, List.of("weight", "value", "connected", "linked"));
        if (weight >= 0) {
            rows().filter(row -> table.cell(row, weight).equalsIgnoreCase("false")
                            || (Numbers.isNumber(table.cell(row, weight)) && Numbers.isZero(table.cell(row, weight))))
                    .findFirst()
                    .ifPresent(row -> options.notes.accept(table.location(row) + ": Rows whose "
                            + Words.quote(names.get(weight)) + " is " + Words.quote(table.cell(row, weight))
                            + " count as links too. If they are none, remove them."));
        }
        // SNAP and KONECT say so in a comment.
        String content = table.text().content();
        if (!network.directed()
                && !options.undirected
                && (content.regionMatches(true, 0, "# Directed graph", 0, 16) || content.startsWith("% asym"))) {
            options.notes.note(Message.of(table.text().at(1)
                            + ": The comment calls the graph directed, but its links were read as two-way.")
                    .withRemedy("For one-way links, give ", Setting.DIRECTED.to(true), "."));
        }
        if (!names.isEmpty() || options.dialect.header() != Dialect.DETECT_HEADER || table.rows() - first < 3) {
            return;
        }
        String one = table.cell(first, ends.from());
        String other = table.cell(first, ends.to());
        long count = Numbers.whole(one);
        if (table.rows() - first > 3
                && Numbers.whole(other) == table.rows() - first - 1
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
        boolean positions = table.rows() - first > 3 && one.equals("0") && other.equals("1");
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
            return Tables.read(text, TopologyFormat.EDGES, options);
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
