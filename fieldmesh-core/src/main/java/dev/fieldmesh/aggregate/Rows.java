package dev.fieldmesh.aggregate;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.internal.Words;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Readings of which an agent may have any number, perhaps in groups. The rows are not stored here: a run asks for them
 * once, and for means and variances keeps only each agent's totals. Immutable.
 *
 * <pre>{@code
 * Rows log = Rows.of("log", List.of("level"), receiver -> {
 *     receiver.row("gate", List.of("north"), 1, new BigDecimal("1.5"));
 *     receiver.row("gate", List.of("south"), 2, new BigDecimal("2"));
 * }).groupedBy(List.of("side"));
 * }</pre>
 */
public final class Rows {
    /** Takes the rows one by one. */
    @FunctionalInterface
    public interface Receiver {
        /**
         * Takes a row. The array may be used again afterwards.
         *
         * @param key the row's value for each of the {@link Rows#keys}
         * @param line where the row stands in the source, or 0
         * @param values one for each column, null for an empty cell
         * @throws BadInputException if the row does not fit the columns, the keys or the network
         */
        void row(String agent, List<String> key, int line, @Nullable BigDecimal... values);
    }

    private final String source;
    private final List<String> columns;
    private final Consumer<Receiver> feed;

    // Set only on a fresh copy, before anyone else sees it.
    private List<String> keys = List.of();
    private Readings.@Nullable Naming naming;
    private boolean weighted;
    private boolean byOrder;
    private boolean single;

    private Rows(String source, List<String> columns, Consumer<Receiver> feed) {
        this.source = source;
        this.columns = columns;
        this.feed = feed;
    }

    /**
     * Rows that {@code feed} hands to a receiver each time that it is called. {@code source} names them in messages.
     *
     * @throws BadInputException if there is no column
     */
    public static Rows of(String source, List<String> columns, Consumer<Receiver> feed) {
        if (columns.isEmpty()) {
            throw new BadInputException(new Location(source, 0), "There is no column of readings. Add one.");
        }
        return new Rows(source, List.copyOf(columns), feed);
    }

    /**
     * The same rows, with a result for each combination of values that they have for these keys.
     *
     * @throws BadInputException if two keys have one name
     */
    public Rows groupedBy(List<String> names) {
        if (Set.copyOf(names).size() < names.size()) {
            throw new BadInputException(
                    new Location(source, 0),
                    "Two of the keys " + Words.quoted(names) + " have one name. Group by each only once.");
        }
        return changed(copy -> copy.keys = List.copyOf(names));
    }

    /** The same rows, with their last column taken as the weights of the others. */
    public Rows withWeightsLast() {
        return changed(copy -> copy.weighted = true);
    }

    /** The same rows, whose names are only the agents' ids, or only their labels. */
    public Rows withNaming(Readings.Naming value) {
        return changed(copy -> copy.naming = value);
    }

    /** The same rows, where the first name to appear stands for the network's first agent, and so on. */
    public Rows matchedByOrder() {
        return changed(copy -> copy.byOrder = true);
    }

    /** The same rows, where a second row for an agent in one group is an error. */
    public Rows withOneRowEach() {
        return changed(copy -> copy.single = true);
    }

    /** What messages call these rows, such as the name of their file. */
    public String source() {
        return source;
    }

    /** The names of the columns, with that of the weights last if there are any. */
    public List<String> columns() {
        return columns;
    }

    /** The names of what the rows are grouped by, which may be nothing. */
    public List<String> keys() {
        return keys;
    }

    /** Whether the last column holds the weight of each row. */
    public boolean weighted() {
        return weighted;
    }

    /** What the rows call the agents. If it is absent, a name may be an id or a label. */
    public Optional<Readings.Naming> naming() {
        return Optional.ofNullable(naming);
    }

    /** Whether names belong to agents by the order in which they first appear. */
    public boolean byOrder() {
        return byOrder;
    }

    /** Whether an agent may have only one row in each group. */
    public boolean oneRowEach() {
        return single;
    }

    /** Hands every row to the receiver. */
    public void feed(Receiver receiver) {
        feed.accept(receiver);
    }

    /** For example {@code Rows[of "temperature" by "room"]}. */
    @Override
    public String toString() {
        return "Rows[of " + Words.quoted(columns) + (keys.isEmpty() ? "" : " by " + Words.quoted(keys)) + "]";
    }

    private Rows changed(Consumer<Rows> change) {
        Rows copy = new Rows(source, columns, feed);
        copy.keys = keys;
        copy.naming = naming;
        copy.weighted = weighted;
        copy.byOrder = byOrder;
        copy.single = single;
        change.accept(copy);
        return copy;
    }
}
