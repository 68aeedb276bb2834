package dev.fieldmesh.aggregate;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.internal.DecimalColumn;
import dev.fieldmesh.base.internal.IntList;
import dev.fieldmesh.base.internal.TextList;
import dev.fieldmesh.base.internal.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable table of exact decimals: a row for each agent, and one or more columns whose cells may be empty. */
public final class Readings {
    /** The most digits that a reading may have on either side of its decimal point. */
    public static final int MOST_DIGITS = DecimalColumn.MOST_DIGITS;

    /** What the rows call the agents. */
    public enum Naming {
        /** The ids by which the network's links name them. */
        ID,
        /** The labels that the network gives them besides. */
        LABEL
    }

    private final Builder table;
    private final int rows;
    private final boolean weighted;

    private Readings(Builder table, boolean weighted) {
        this.table = table;
        this.weighted = weighted;
        rows = table.lines.size();
    }

    /**
     * Starts a table. {@code source} names it in messages.
     *
     * @throws BadInputException if there is no column
     */
    public static Builder builder(String source, List<String> columns) {
        return new Builder(source, columns);
    }

    /**
     * One column, with the readings of the agents in their order.
     *
     * @throws BadInputException if a value has more than {@link #MOST_DIGITS} digits before or after its point
     */
    public static Readings inOrder(String column, List<BigDecimal> values) {
        Builder builder = builder("readings", List.of(column)).byOrder();
        for (BigDecimal value : values) {
            builder.row("", 0, value);
        }
        return builder.build();
    }

    /** What messages call this table, such as the name of its file. */
    public String source() {
        return table.source;
    }

    /** The names of the columns, with that of the weights last if there are any. */
    public List<String> columns() {
        return table.names;
    }

    /** The number of rows, without a header. */
    public int rows() {
        return rows;
    }

    /** Whether rows belong to agents by their position and not by their names. */
    public boolean byOrder() {
        return table.byOrder;
    }

    /**
     * The agent that a row names.
     *
     * @throws IndexOutOfBoundsException if there is no such row
     */
    public String agent(int row) {
        return table.agents.get(Objects.checkIndex(row, rows));
    }

    /**
     * Where a row stands in the source.
     *
     * @throws IndexOutOfBoundsException if there is no such row
     */
    public Location location(int row) {
        return new Location(table.source, table.lines.get(Objects.checkIndex(row, rows)));
    }

    /**
     * The reading in a cell, counted from 0; absent if the cell is empty.
     *
     * @throws IndexOutOfBoundsException if there is no such row or column
     */
    public Optional<BigDecimal> value(int row, int column) {
        return Optional.ofNullable(table.columns.get(column).get(Objects.checkIndex(row, rows)));
    }

    /** Whether the last column holds the weight of each row, by which the other columns are averaged. */
    public boolean weighted() {
        return weighted;
    }

    /** The same table, with its last column taken as the weights of the others. */
    public Readings withWeightsLast() {
        return new Readings(table, true);
    }

    /**
     * Tables are equal when their columns, names and values are, and they match and weigh rows alike. Their sources and
     * lines do not count, nor do zeros at the end of a value.
     */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Readings that
                && rows == that.rows
                && weighted == that.weighted
                && byOrder() == that.byOrder()
                && naming().equals(that.naming())
                && columns().equals(that.columns())
                && IntStream.range(0, rows).allMatch(row -> content(row).equals(that.content(row)));
    }

    @Override
    public int hashCode() {
        return Objects.hash(columns(), rows, rows == 0 ? List.of() : content(0));
    }

    /** For example {@code Readings[11 rows of "temperature", "humidity"]}. */
    @Override
    public String toString() {
        int last = columns().size() - 1;
        return "Readings[" + Words.count(rows, "row") + " of "
                + (weighted
                        ? Words.quoted(columns().subList(0, last)) + ", weighted by "
                                + Words.quote(columns().get(last))
                        : Words.quoted(columns()))
                + "]";
    }

    private List<Object> content(int row) {
        return List.of(
                byOrder() ? "" : agent(row),
                IntStream.range(0, columns().size())
                        .mapToObj(column -> value(row, column).map(BigDecimal::stripTrailingZeros))
                        .toList());
    }

    /** The heading above the agents' names, if the source had one. */
    public Optional<String> nameHeading() {
        return Optional.ofNullable(table.nameHeading);
    }

    /** What the rows call the agents. If it is absent, a name may be an id or a label. */
    public Optional<Naming> naming() {
        return Optional.ofNullable(table.naming);
    }

    /** Collects rows. It builds one table and then refuses changes. */
    public static final class Builder {
        private final String source;
        private final List<String> names;
        private final List<DecimalColumn> columns = new ArrayList<>();
        private final TextList agents = new TextList();
        private final IntList lines = new IntList();
        private @Nullable String nameHeading;
        private @Nullable Naming naming;
        private boolean byOrder;
        private boolean built;

        private Builder(String source, List<String> names) {
            if (names.isEmpty()) {
                throw new BadInputException(new Location(source, 0), "There is no column of readings. Add one.");
            }
            this.source = source;
            this.names = List.copyOf(names);
            names.forEach(name -> columns.add(new DecimalColumn()));
        }

        /**
         * Matches rows to agents by position; the names in the rows are ignored.
         *
         * @throws IllegalStateException if the table is already built
         */
        public Builder byOrder() {
            requireOpen();
            byOrder = true;
            return this;
        }

        /**
         * Records the heading of the names, so that a first row of data mistaken for a header is noticed.
         *
         * @throws IllegalStateException if the table is already built
         */
        public Builder nameHeading(String heading) {
            requireOpen();
            nameHeading = heading;
            return this;
        }

        /**
         * Matches the names in the rows only to ids, or only to labels.
         *
         * @throws IllegalStateException if the table is already built
         */
        public Builder naming(Naming value) {
            requireOpen();
            naming = value;
            return this;
        }

        /**
         * Adds a row.
         *
         * @param line where the row stands in the source, or 0
         * @param values one for each column, null for an empty cell
         * @throws BadInputException unless there is one value for each column, each within {@link #MOST_DIGITS}
         * @throws IllegalStateException if the table is already built
         */
        public Builder row(String agent, int line, @Nullable BigDecimal... values) {
            requireOpen();
            DecimalColumn.requireRow(new Location(source, line), names.size(), values);
            for (int column = 0; column < values.length; column++) {
                columns.get(column).add(values[column]);
            }
            agents.add(agent);
            lines.add(line);
            return this;
        }

        /** The table of the rows so far, without weights. No row can be added after this. */
        public Readings build() {
            built = true;
            return new Readings(this, false);
        }

        private void requireOpen() {
            if (built) {
                throw new IllegalStateException("This builder has built its table. Start another.");
            }
        }
    }
}
