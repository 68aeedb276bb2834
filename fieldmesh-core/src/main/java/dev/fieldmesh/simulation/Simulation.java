package dev.fieldmesh.simulation;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.internal.Run;
import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalInt;

/** A {@link Trajectory} followed to where it leads: to agreement, into a cycle, or for a chosen number of rounds. */
public final class Simulation {
    private static final int MOST_ROUNDS_UNASKED = 200;
    private static final long LOOK_AHEAD_WORK = 5_000_000;

    private final Plan plan;
    private final Trajectory trajectory;
    private final int rounds;
    private final OptionalInt agreedAt;
    private final Optional<Trajectory.Cycle> cycle;

    private Simulation(Plan plan, SimulationOptions options) {
        this.plan = plan;
        trajectory = Trajectory.of(plan, options.start(plan), options.effort);
        OptionalInt asked = options.rounds;
        // To know that agents stay agreed can take a look beyond the last round.
        long beyond = LOOK_AHEAD_WORK / (plan.weightCount() + plan.registers());
        OptionalInt agreed = trajectory.agreedAt(
                asked.isEmpty() ? Integer.MAX_VALUE : (int) Math.min(Integer.MAX_VALUE, asked.getAsInt() + beyond + 1));
        cycle = agreed.isEmpty() && (asked.isEmpty() || beyond > 2L * plan.registers())
                ? trajectory.cycle()
                : Optional.empty();
        rounds = asked.isPresent()
                ? asked.getAsInt()
                : agreed.isPresent() ? agreed.getAsInt() : roundsWithoutAgreement(plan, cycle, options.notes);
        agreedAt = agreed.orElse(0) <= rounds ? agreed : OptionalInt.empty();
    }

    /**
     * Runs a plan's weights, whatever the plan claims.
     *
     * @throws BadInputException if the start has another size than the plan, or the plan is too large to run
     * @throws NoAnswerException if the effort is exhausted
     */
    public static Simulation of(Plan plan, SimulationOptions options) {
        Run.requireRoom(plan, 1);
        return new Simulation(plan, options);
    }

    /** The plan that was run. */
    public Plan plan() {
        return plan;
    }

    /** The state in any round. */
    public Trajectory trajectory() {
        return trajectory;
    }

    /** The rounds that were asked for; otherwise those until agreement, or once around the cycle. */
    public int rounds() {
        return rounds;
    }

    /** The round from which the agents stay agreed, if that is among the {@link #rounds}. */
    public OptionalInt agreedAt() {
        return agreedAt;
    }

    /** The cycle into which the states fall, if the agents never stay agreed and it was found. */
    public Optional<Trajectory.Cycle> cycle() {
        return cycle;
    }

    @Override
    public String toString() {
        return "Simulation[" + Words.count(rounds, "round")
                + (agreedAt.isPresent() ? ", agreed from round " + agreedAt.getAsInt() : ", not agreed") + "]";
    }

    private static int roundsWithoutAgreement(Plan plan, Optional<Trajectory.Cycle> cycle, Notes notes) {
        if (plan.matrix().isEmpty()) {
            return plan.rounds();
        }
        if (cycle.isPresent() && cycle.get().period().compareTo(BigInteger.valueOf(MOST_ROUNDS_UNASKED)) <= 0) {
            return cycle.get().entry() + cycle.get().period().intValue();
        }
        notes.note(Message.of("The agents never stay agreed, and their period is too long to "
                        + (cycle.isPresent() ? "show" : "find") + ". This stops at round " + MOST_ROUNDS_UNASKED + ";")
                .withRemedy("choose another with ", Setting.ROUNDS, "."));
        return MOST_ROUNDS_UNASKED;
    }
}
