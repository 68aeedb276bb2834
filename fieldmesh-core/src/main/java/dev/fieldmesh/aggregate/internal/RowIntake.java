package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.aggregate.Rows;
import dev.fieldmesh.aggregate.Statistic;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.DecimalColumn;
import dev.fieldmesh.base.internal.IntList;
import dev.fieldmesh.base.internal.PairIndex;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes rows as they stream by, and sorts them into bins by name and key. Which agent a name means is settled at the end. */
public final class RowIntake implements CompactRow.Receiver {
    private static final int ROWS_BETWEEN_CHECKS = 1 << 16;

    /** A name in the rows. Its next row most likely has the key of its last one. */
    private static final class Name {
        private final int number;
        private final boolean counts;
        private long rows;
        private @Nullable List<String> lastKey;
        private int lastBin;

        Name(int number, boolean counts) {
            this.number = number;
            this.counts = counts;
        }
    }

    /**
     * What a run asks of its rows.
     *
     * @param network the part of {@code whole} that takes part
     */
    public record Setup(
            Topology whole,
            Topology network,
            List<Statistic<?>> statistics,
            boolean skipUnknown,
            int mostGroups,
            Effort effort,
            Notes notes) {}

    final Rows rows;
    final int columns;
    final RowStore store;
    final GroupKeys keys;

    /** The name and the group of each bin. */
    final PairIndex bins = new PairIndex();

    final IntList firstLines = new IntList();
    final Extremes[] readings;
    final Extremes[] weights;
    final long[] emptyCells;
    int[] rowsInBin = new int[16];

    private final Setup setup;
    private final AgentFinder finder;
    private final Map<String, Name> names = new LinkedHashMap<>();
    private final IntList linesOfNames = new IntList();
    private final CompactRow scratch;
    private int count;

    private RowIntake(Rows rows, Setup setup) {
        this.rows = rows;
        this.setup = setup;
        columns = rows.columns().size() - (rows.weighted() ? 1 : 0);
        store = RowStore.forStatistics(setup.statistics(), columns, rows.weighted());
        keys = new GroupKeys(rows.keys(), setup.mostGroups());
        finder = new AgentFinder(setup.whole());
        readings = Stream.generate(Extremes::new).limit(columns).toArray(Extremes[]::new);
        weights = Stream.generate(Extremes::new).limit(columns).toArray(Extremes[]::new);
        emptyCells = new long[columns];
        scratch = new CompactRow(rows.columns().size());
    }

    /** Reads the rows once. */
    public static Holdings collect(Rows rows, Setup setup) {
        RowIntake collector = new RowIntake(rows, setup);
        rows.feed(collector);
        int[] agentOfName = collector.match();
        collector.keys.noteLookalikes(setup.notes());
        return new ManyRows(collector, agentOfName, setup.network().agents());
    }

    @Override
    public void row(String agent, List<String> key, int line, @Nullable BigDecimal... values) {
        DecimalColumn.requireRow(
                new Location(rows.source(), line), rows.columns().size(), values);
        for (int column = 0; column < values.length; column++) {
            scratch.set(column, values[column]);
        }
        row(agent, List.copyOf(key), line, scratch);
    }

    @Override
    @SuppressWarnings(
            "ReferenceEquality") // A reader hands over the same list for the same key, which spares its lookup.
    public void row(String agent, List<String> key, int line, CompactRow values) {
        Name name = names.get(agent);
        name = name == null ? meet(agent, line) : name;
        name.rows++;
        try {
            if (++count % ROWS_BETWEEN_CHECKS == 0) {
                requireTimeAndRoom();
            }
            if (name.counts) {
                if (name.lastKey != key) {
                    name.lastBin = bin(name.number, keys.number(key), line);
                    name.lastKey = key;
                }
                if (rowsInBin[name.lastBin]++ > 0 && rows.oneRowEach()) {
                    throw secondRow(agent, firstLines.get(name.lastBin));
                }
                bound(values, line);
                store.add(name.lastBin, values);
            }
        } catch (BadInputException error) {
            throw error.at(new Location(rows.source(), line));
        }
    }

    BadInputException secondRow(String agent, int firstLine) {
        return new BadInputException(Message.of("This is a second row for the agent " + Words.quote(agent)
                        + (rows.keys().isEmpty() ? "" : " in its group") + "; the first is on line " + firstLine + ".")
                .withRemedy(
                        "To count every row, give ",
                        Setting.TAKE,
                        " all, and to keep one of them ",
                        Setting.TAKE,
                        " newest."));
    }

    private void requireTimeAndRoom() {
        if (setup.effort().exhausted()) {
            setup.effort().checkpoint("reading the rows", count, 0);
        }
        if (count > Integer.MAX_VALUE - 2 * ROWS_BETWEEN_CHECKS) {
            throw new BadInputException("There are more than the limit of two billion rows. Split them.");
        }
    }

    private int bin(int name, int group, int line) {
        int bin = bins.intern(name, group);
        if (bin == firstLines.size()) {
            firstLines.add(line);
            rowsInBin = bin == rowsInBin.length ? Arrays.copyOf(rowsInBin, bin + bin / 2) : rowsInBin;
        }
        return bin;
    }

    private void bound(CompactRow values, int line) {
        for (int column = 0; column < columns; column++) {
            if (values.isMissing(column)) {
                emptyCells[column]++;
                continue;
            }
            readings[column].include(values, column, line);
            if (rows.weighted() && values.isMissing(columns)) {
                throw Bounds.badWeight(null);
            } else if (rows.weighted()) {
                weights[column].include(values, columns, line);
            }
        }
    }

    /** A name that can mean no agent stops the run at once, and not at the end of a long file. */
    private Name meet(String text, int line) {
        int number = names.size();
        int agent = rows.byOrder()
                ? (number < setup.whole().size() ? number : -1)
                : rows.naming().map(naming -> finder.find(text, naming)).orElseGet(() -> finder.find(text));
        boolean counts = takesPart(agent)
                || (agent >= 0
                        && !rows.byOrder()
                        && setup.network().size() < setup.whole().size()
                        && takesPart(finder.findLabel(text)));
        Name name = new Name(number, counts);
        names.put(text, name);
        linesOfNames.add(line);
        if (agent < 0 && !setup.skipUnknown() && !rows.byOrder()) {
            Assignment.requireKnown(table(), setup.whole(), false, note -> {});
        }
        return name;
    }

    private boolean takesPart(int agent) {
        return agent >= 0
                && (setup.network().size() == setup.whole().size()
                        || setup.network()
                                .agents()
                                .contains(setup.whole().agents().get(agent)));
    }

    /** The place of each name's agent among those that take part, or -1. */
    private int[] match() {
        int[] agents = Assignment.requireKnown(table(), setup.whole(), setup.skipUnknown(), setup.notes());
        List<String> unknown = names.keySet().stream()
                .filter(name -> agents[Objects.requireNonNull(names.get(name)).number] < 0)
                .toList();
        Assignment.noteSkipped(
                names.values().stream()
                        .filter(name -> agents[name.number] < 0)
                        .mapToLong(name -> name.rows)
                        .sum(),
                unknown,
                setup.notes());
        Assignment.noteDropped(
                Arrays.stream(agents)
                        .filter(agent -> agent >= 0 && !takesPart(agent))
                        .distinct()
                        .count(),
                setup.notes());
        return Arrays.stream(agents)
                .map(agent -> agent < 0
                        ? -1
                        : setup.network()
                                .agents()
                                .indexOf(setup.whole().agents().get(agent)))
                .toArray();
    }

    /** A row for each name so far, so that names are matched just as those of any table are. */
    private Readings table() {
        Readings.Builder table = Readings.builder(rows.source(), rows.columns());
        rows.naming().ifPresent(table::naming);
        names.forEach((text, name) -> table.row(
                text,
                linesOfNames.get(name.number),
                new BigDecimal[rows.columns().size()]));
        return (rows.byOrder() ? table.byOrder() : table).build();
    }
}
