package dev.fieldmesh;

import dev.fieldmesh.aggregate.Answers;
import dev.fieldmesh.aggregate.Average;
import dev.fieldmesh.aggregate.Averages;
import dev.fieldmesh.aggregate.Group;
import dev.fieldmesh.aggregate.Rows;
import dev.fieldmesh.aggregate.internal.Averaging;
import dev.fieldmesh.aggregate.internal.Layout;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.design.PlannedNetwork;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.Playback;
import dev.fieldmesh.simulation.internal.Run;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An exact result, with the plan that reached it. Immutable. */
public final class AverageRun {
    /** The run of the means again, round by round and without masks. A register's value is the first of its residues. */
    public interface Replay extends Playback {
        /** How many residues travel side by side in each register. */
        int width();

        /**
         * What an agent of the plan would answer if it stopped now. Only the answer after the last round is promised.
         *
         * @throws IndexOutOfBoundsException if the plan has no such agent
         */
        List<Average> estimate(int agent);
    }

    private final PlannedNetwork planned;
    private final Averaging averaging;
    private final Averages averages;
    private final Answers answers;
    private final List<Group> groups;
    private final List<Long> primes;

    AverageRun(PlannedNetwork planned, Averaging averaging, Averaging.Result result) {
        this.planned = planned;
        this.averaging = averaging;
        averages = result.averages();
        answers = result.answers();
        groups = result.groups();
        primes = result.primes();
    }

    /** The sum and mean of each column over all rows, and what all passes cost together. */
    public Averages averages() {
        return averages;
    }

    /**
     * What an agent of the plan read in one of the {@link #averages}' columns; absent if it only relays, or has several
     * readings there.
     *
     * @throws IndexOutOfBoundsException if there is no such agent or column
     */
    public Optional<BigDecimal> reading(int agent, int column) {
        return averaging.reading(
                planned.plan().agents().get(agent),
                Objects.checkIndex(column, averages.columns().size()));
    }

    /**
     * The average of an agent's own rows in one of the columns, which is what it brought to the run.
     *
     * @throws IndexOutOfBoundsException if the plan has no such agent, or there is no such column
     */
    public Average own(int agent, int column) {
        return averaging.own(
                planned.plan().agents().get(agent),
                Objects.checkIndex(column, averages.columns().size()));
    }

    /** The result of each group of {@link Rows}, sorted by key. There are none if the rows have no keys. */
    public List<Group> groups() {
        return groups;
    }

    /** The answer of each statistic that {@link AverageOptions#withStatistics} asked for, and of the mean. */
    public Answers answers() {
        return answers;
    }

    /** How many times the agents ran a plan. Quantiles take several passes, and so do private sums mod several primes. */
    public int passes() {
        return primes.size();
    }

    /** The primes in use, with that of the {@linkplain #planned plan} first. Only a private run has more than one. */
    public List<Long> primes() {
        return primes.stream().distinct().toList();
    }

    /**
     * The values of each row that counted and has one in all these columns, in the network's order of agents. Of {@link Rows},
     * there are none if only means and variances were asked for, as no row is then kept.
     *
     * @throws dev.fieldmesh.base.BadInputException if there is no such column
     */
    public Stream<List<BigDecimal>> readings(List<String> columns) {
        return averaging.readings(columns);
    }

    /** The network that took part and its plan, with the lower bound on rounds and any exposure. */
    public PlannedNetwork planned() {
        return planned;
    }

    /**
     * Starts the run again in memory, at round 0.
     *
     * @throws dev.fieldmesh.base.BadInputException if the plan has too many registers to run in memory
     */
    public Replay replay(Effort effort) {
        Plan plan = planned.plan();
        Layout layout = averaging.means(plan.field());
        int width = layout.width(0);
        long[] inputs = averaging.encode(plan, List.of(layout), 0, effort);
        Run run = Run.fromReadings(plan, width, (agent, lane) -> inputs[agent * width + lane]);
        return new Replay() {
            @Override
            public void advanceTo(int round) {
                run.playTo(round, effort);
            }

            @Override
            public long value(int register) {
                return run.value(Objects.checkIndex(register, plan.registers()), 0);
            }

            @Override
            public int width() {
                return width;
            }

            @Override
            public List<Average> estimate(int agent) {
                Objects.checkIndex(agent, plan.agents().size());
                long[] sums = IntStream.range(0, width())
                        .mapToLong(lane -> plan.field().multiply(run.value(agent, lane), plan.outputScale()))
                        .toArray();
                return layout.next(List.of(sums)).means();
            }
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AverageRun that
                && averages.equals(that.averages)
                && answers.equals(that.answers)
                && groups.equals(that.groups)
                && planned.equals(that.planned);
    }

    @Override
    public int hashCode() {
        return averages.hashCode();
    }

    @Override
    public String toString() {
        return averages + " from " + planned.plan();
    }
}
