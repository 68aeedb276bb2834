package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.aggregate.Scope;
import dev.fieldmesh.aggregate.Statistic;
import dev.fieldmesh.aggregate.Statistics;
import dev.fieldmesh.aggregate.Step;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.plan.Encoding;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The statistics to take of some columns. It holds only what is agreed in advance, so every agent can make the same one.
 *
 * <p>A <i>group</i> is a list of columns that a statistic reads together. An agent adds to a group's terms only if it has
 * all those values. Group i is column i alone, and the groups of several columns follow.
 */
public final class Survey {
    /** The most statistics in one run. */
    public static final int MOST_STATISTICS = 128;

    /**
     * What is agreed in advance about a column.
     *
     * @param mayBeEmpty whether the agents that have a value must be counted
     */
    public record Column(
            String name,
            Encoding range,
            boolean mayBeEmpty,
            @Nullable Weighting weighting) {}

    /** The bounds of the weights of a column's readings, and of each reading times its weight. */
    public record Weighting(Encoding weights, Encoding products) {}

    /** One agent's values. If there are weights, the agent's own follows the columns. */
    @FunctionalInterface
    public interface Row {
        @Nullable
        BigDecimal value(int column);
    }

    /** One statistic of one group. */
    record Task(Statistic<?> statistic, int group) {}

    final List<Column> columns;
    final List<String> names;
    final List<List<Integer>> groups = new ArrayList<>();
    final List<Task> tasks = new ArrayList<>();
    private final boolean weighted;

    /** The mean of each column comes first, whether it is asked for or not. Throws if a statistic does not suit the columns. */
    public Survey(List<Column> columns, List<Statistic<?>> statistics) {
        this.columns = List.copyOf(columns);
        names = columns.stream().map(Column::name).toList();
        weighted = columns.get(0).weighting() != null;
        if (statistics.size() > MOST_STATISTICS) {
            throw new BadInputException("There are more than the limit of " + MOST_STATISTICS
                    + " statistics. Ask for fewer, or for a histogram.");
        }
        IntStream.range(0, columns.size()).forEach(column -> groups.add(List.of(column)));
        Stream.concat(Stream.of(Statistics.mean()), statistics.stream())
                .distinct()
                .forEach(this::add);
    }

    /** Throws a {@link BadInputException} if a statistic would give away a reading. */
    public void requireDiscreet() {
        for (Task task : tasks) {
            if (task.statistic().revealsReadings()) {
                throw new BadInputException(Message.of("The " + task.statistic().name()
                                + " gives away some agent's own reading, so a private run refuses it.")
                        .withRemedy(
                                "Leave out ", Setting.PRIVATE, ", or ask for a ", Setting.HISTOGRAM, " in its place."));
            }
        }
    }

    /** For each group, 1 if the agent has all its values and otherwise 0. The sums of these are the groups' counts. */
    public long[] presence(Row row) {
        return groups.stream()
                .mapToLong(group -> group.stream().allMatch(column -> row.value(column) != null) ? 1 : 0)
                .toArray();
    }

    /** The first pass, which also counts the agents that have readings. */
    public Pass start(int agents, Quorum quorum) {
        return start(
                agents,
                quorum,
                groups.stream()
                        .mapToLong(group -> group.stream()
                                        .anyMatch(column -> columns.get(column).mayBeEmpty())
                                ? Pass.UNKNOWN
                                : agents)
                        .toArray());
    }

    /** The first pass once the sums of {@link #presence} are known. It has no term of a statistic that lacks its quorum. */
    public Pass start(int agents, Quorum quorum, long[] counts) {
        List<Scope> scopes = groups.stream()
                .<Scope>map(
                        group -> new GroupScope(group.stream().map(columns::get).toList(), agents))
                .toList();
        return Pass.first(
                this,
                agents,
                quorum,
                counts.clone(),
                tasks.stream()
                        .<Step<?>>map(task -> task.statistic().start(scopes.get(task.group())))
                        .toList());
    }

    /** The places in a {@link Row} of the values that a group's terms get. */
    int[] places(int group) {
        return IntStream.concat(
                        groups.get(group).stream().mapToInt(column -> column),
                        weighted ? IntStream.of(columns.size()) : IntStream.empty())
                .toArray();
    }

    List<String> names(int group) {
        return groups.get(group).stream().map(names::get).toList();
    }

    static int indexOf(String column, List<String> names) {
        int index = names.indexOf(column);
        if (index < 0) {
            throw new BadInputException("There is no column " + Words.quote(column) + " among the readings in use."
                    + Words.suggestion(column, names) + " Name one of " + Words.quoted(names)
                    + ", or add it to those.");
        }
        if (index != names.lastIndexOf(column)) {
            throw new BadInputException(
                    "Several columns are called " + Words.quote(column) + ". Give each a name of its own.");
        }
        return index;
    }

    private void add(Statistic<?> statistic) {
        if (weighted && !statistic.takesWeights()) {
            throw new BadInputException(Message.of("The " + statistic.name() + " has no weighted form.")
                    .withRemedy("Leave it out, or leave out ", Setting.WEIGHT_COLUMN, "."));
        }
        if (statistic.columns().isEmpty()) {
            IntStream.range(0, columns.size()).forEach(column -> tasks.add(new Task(statistic, column)));
            return;
        }
        List<Integer> group =
                statistic.columns().stream().map(name -> indexOf(name, names)).toList();
        if (!groups.contains(group)) {
            groups.add(group);
        }
        tasks.add(new Task(statistic, groups.indexOf(group)));
    }
}
