package dev.fieldmesh;

import dev.fieldmesh.aggregate.Average;
import dev.fieldmesh.aggregate.Averages;
import dev.fieldmesh.aggregate.internal.Averaging;
import dev.fieldmesh.aggregate.internal.Codec;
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
import org.jspecify.annotations.Nullable;

/** An exact result, with the plan that reached it. Immutable. */
public final class AverageRun {
    /** The run again, round by round and without masks. A register's value is the first of its residues. */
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

    AverageRun(PlannedNetwork planned, Averaging averaging, Averages averages) {
        this.planned = planned;
        this.averaging = averaging;
        this.averages = averages;
    }

    /** The sum and mean of each column, and what the run cost. */
    public Averages averages() {
        return averages;
    }

    /**
     * What an agent of the plan read in one of the {@link #averages}' columns; absent if it only relays.
     *
     * @throws IndexOutOfBoundsException if there is no such agent or column
     */
    public Optional<BigDecimal> reading(int agent, int column) {
        return averaging.reading(
                planned.plan().agents().get(agent),
                Objects.checkIndex(column, averages.columns().size()));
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
        Codec codec = averaging.codec(plan.field());
        long[] inputs = averaging.encode(plan);
        Run run = Run.fromReadings(plan, codec.width(), (agent, lane) -> inputs[agent * codec.width() + lane]);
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
                return codec.width();
            }

            @Override
            public List<Average> estimate(int agent) {
                Objects.checkIndex(agent, plan.agents().size());
                return codec.decode(IntStream.range(0, width())
                        .mapToLong(lane -> plan.field().multiply(run.value(agent, lane), plan.outputScale()))
                        .toArray());
            }
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AverageRun that && averages.equals(that.averages) && planned.equals(that.planned);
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
