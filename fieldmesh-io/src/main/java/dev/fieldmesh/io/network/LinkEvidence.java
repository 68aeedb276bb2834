package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Layout;
import dev.fieldmesh.io.text.LinkColumns;
import dev.fieldmesh.io.text.Missing;
import dev.fieldmesh.io.text.RowNames;
import dev.fieldmesh.io.text.Table;
import dev.fieldmesh.io.text.Vocabulary;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks for whatever speaks against two columns being the ends of links, when nobody has said that they are. */
final class LinkEvidence {
    private static final int MOST_COLUMNS = 40;
    private static final int SAMPLE = 2000;

    private final Table table;
    private final List<String> names;
    private final int first;
    private final int last;
    private final LinkColumns ends;
    private final int width;

    private LinkEvidence(Table table, List<String> names, int first, LinkColumns ends) {
        this.table = table;
        this.names = names;
        this.first = first;
        this.ends = ends;
        last = Math.min(table.rows(), first + SAMPLE);
        width = Math.min(MOST_COLUMNS, rows().map(table::width).max().orElse(0));
    }

    /** {@code headed} is whether the headings of the two columns say that they hold links. */
    static void require(Table table, List<String> names, int first, LinkColumns ends, boolean headed) {
        LinkEvidence evidence = new LinkEvidence(table, names, first, ends);
        String doubt = headed ? evidence.againstHeadings() : evidence.againstPlaces();
        if (doubt != null) {
            throw new BadInputException(
                    table.location(first),
                    Message.of("Columns " + (ends.from() + 1) + " and " + (ends.to() + 1) + " may not hold the links: "
                                    + doubt + ".")
                            .withRemedy("Name the two that do with ", Setting.LINK_COLUMNS, ".")
                            .withSuggestion(
                                    names.isEmpty() && evidence.width > 2
                                            ? Message.of(
                                                    "For lists of neighbours, give ",
                                                    Setting.FORMAT.to(TopologyFormat.ADJACENCY_LIST),
                                                    ".")
                                            : "")
                            .withRemedy(
                                    table.separator() == ' ' && evidence.width > 2
                                            ? "If the names hold spaces, put them in quotes or separate the cells with tabs."
                                            : ""));
        }
    }

    /** networkx writes a link's details in braces right after its two ends, so they show how many words those take. */
    static void requireWholeNames(Table table) {
        if (table.rows() == 0 || LinkColumns.isHeader(table.row(0))) {
            return;
        }
        for (int row = 0; row < table.rows() && table.separator() == ' '; row++) {
            if (table.width(row) > 3
                    && table.cell(row, table.width(row) - 1).endsWith("}")
                    && !table.cell(row, 2).startsWith("{")
                    && !Numbers.isNumber(table.cell(row, 2))
                    && table.cell(row, 1).chars().anyMatch(Character::isLetterOrDigit)) {
                throw new BadInputException(
                        table.location(row),
                        Message.of("The names hold spaces, so " + Words.quote(String.join(" ", table.row(row)))
                                        + " does not show where the first one ends.")
                                .withRemedy("Put the names in quotes, or separate the cells with tabs or commas.")
                                .withSuggestion(
                                        "If they are single words, give ", Setting.LINK_COLUMNS.to("1", "2"), "."));
            }
        }
    }

    /** Where spaces separate the cells, a link whose names hold spaces looks like a title or a header. */
    static void requireNoLinkAbove(Table table, int first, List<String> agents) {
        for (int row = 0; row < first && table.separator() == ' '; row++) {
            List<String> words = table.row(row);
            if (words.size() > 2 && words.stream().anyMatch(word -> !Numbers.isNumber(word) && agents.contains(word))) {
                throw new BadInputException(
                        table.location(row),
                        Message.of(Words.quote(String.join(" ", words))
                                        + " names an agent, so it may be a link whose names hold spaces.")
                                .withRemedy("Put such names in quotes. If it is a title, start it with #."));
            }
        }
    }

    /** "From" and "to" also head the dates of a period, and "tx" and "rx" the traffic on a link. */
    private @Nullable String againstHeadings() {
        for (int column : new int[] {ends.from(), ends.to()}) {
            if (holdsDates(column)) {
                return Words.quote(table.cell(first, column)) + " is a date or a time";
            }
        }
        if (width < 4 || share(ends.from(), ends.to())) {
            return null;
        }
        boolean numbers = cells(ends.from()).allMatch(Numbers::isNumber)
                && cells(ends.to()).allMatch(Numbers::isNumber);
        boolean outright = Set.of("source", "src", "from").contains(Layout.key(name(ends.from())));
        return (numbers && !outright) || LinkColumns.named(names) == null ? rivalPair() : null;
    }

    private @Nullable String againstPlaces() {
        for (int column = 0; column < names.size(); column++) {
            String heading = names.get(column);
            boolean expected = column == ends.from() || column == ends.to();
            if (expected
                    && (Vocabulary.namesNoAgents(heading)
                            || (width > 2
                                    && Layout.key(heading).equals("id")
                                    && isDistinct(column)
                                    && others().findAny().isPresent()))) {
                return "the heading " + Words.quote(heading) + " is not that of an agent";
            }
            if (!expected && LinkColumns.namesEnd(heading) && !share(ends.from(), ends.to())) {
                return "another column is headed " + Words.quote(heading);
            }
            if (column == ends.to() && LinkColumns.namesSender(heading)) {
                return "the second is headed " + Words.quote(heading);
            }
        }
        return againstValues();
    }

    private @Nullable String againstValues() {
        if (holdsDates(ends.from()) || holdsDates(ends.to())) {
            return "one holds dates or times";
        }
        if (width <= 2) {
            return null;
        }
        if (IntStream.of(ends.from(), ends.to(), ends.to() + 1)
                        .allMatch(column -> cells(column).anyMatch(Numbers::isFraction))
                && width > 3) {
            return "they hold decimals, as the columns beside them do";
        }
        boolean constant = isConstant(ends.from()) || isConstant(ends.to());
        if (constant
                && last - first > 1
                && !isDistinct(ends.from())
                && !isDistinct(ends.to())
                && others().anyMatch(column -> cells(column).noneMatch(Numbers::isFraction)
                        && !table.cell(first, column).startsWith("{"))) {
            return "one has the same value in every row";
        }
        if (isConstant(ends.from())
                && last - first > 2
                && names.isEmpty()
                && !isConstant(ends.to() + 1)
                && share(ends.to(), ends.to() + 1)
                && rows().noneMatch(row -> table.cell(row, ends.to()).equals(table.cell(row, ends.to() + 1)))) {
            return "the first has the same value in every row";
        }
        Set<String> agents = Stream.concat(cells(ends.from()), cells(ends.to()))
                .filter(name -> !Numbers.isNumber(name) && !Missing.isUsual(name) && !name.equalsIgnoreCase("inf"))
                .collect(Collectors.toSet());
        String dropped = others().boxed()
                .flatMap(this::cells)
                .filter(agents::contains)
                .findFirst()
                .orElse(null);
        if (dropped != null) {
            return "the name " + Words.quote(dropped) + " stands in a later column too";
        }
        if (table.isKeyed()
                && others().findAny().isPresent()
                && !RowNames.areWhole(names.subList(ends.from(), names.size()))
                && !share(ends.from(), ends.to())) {
            return "none of the keys " + Words.quoted(names) + " says that it is an end of a link";
        }
        if (names.isEmpty()
                && ends.from() == 0
                && last - first > 2
                && RowNames.count(table, first)
                && cells(2).allMatch(cell -> Numbers.whole(cell) >= 0 || !Numbers.isNumber(cell))
                && !share(0, 1)
                && share(1, 2)) {
            return "the first counts the rows";
        }
        return share(ends.from(), ends.to()) || names.isEmpty() ? null : rivalPair();
    }

    /** In a network most agents stand at both ends of links, so the two columns that hold them share their values. */
    private @Nullable String rivalPair() {
        int[] open = IntStream.range(0, width)
                .filter(column ->
                        !Vocabulary.namesNoAgents(name(column)) && !name(column).isEmpty() && !isConstant(column))
                .toArray();
        for (int one : open) {
            for (int other : open) {
                if (one < other && share(one, other)) {
                    return "they have no name in common, while " + Words.quote(name(one)) + " and "
                            + Words.quote(name(other)) + " have";
                }
            }
        }
        return null;
    }

    /** The columns that would be left out, except those whose headings say what they hold. */
    private IntStream others() {
        return IntStream.range(ends.from(), width)
                .filter(column ->
                        column != ends.from() && column != ends.to() && !Vocabulary.namesNoAgents(name(column)));
    }

    private boolean share(int one, int other) {
        Set<String> values = cells(one).filter(cell -> !cell.isEmpty()).collect(Collectors.toSet());
        return cells(other).anyMatch(values::contains);
    }

    private boolean holdsDates(int column) {
        return cells(column)
                .allMatch(cell -> (Vocabulary.isDate(cell) && cell.length() > 5)
                        || (table.text().isSheet() && cell.startsWith("date ")));
    }

    private boolean isConstant(int column) {
        return IntStream.range(first, table.rows())
                .allMatch(row -> table.cell(row, column).equals(table.cell(first, column)));
    }

    private boolean isDistinct(int column) {
        return cells(column).distinct().count() == last - first;
    }

    private String name(int column) {
        return column < names.size() ? names.get(column) : "";
    }

    private IntStream rows() {
        return IntStream.range(first, last);
    }

    private Stream<String> cells(int column) {
        return rows().mapToObj(row -> table.cell(row, column));
    }
}
