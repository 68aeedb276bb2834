package dev.fieldmesh.simulation;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.plan.Plan;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * How many readings have reached each agent, round by round. A reading has reached an agent once a chain of the plan's
 * weights, one for each round, has led from it to a register of that agent. It is for one thread.
 */
public final class Reach {
    /** Each register holds a bit for each reading, so memory and work grow with the square of the network. */
    private static final double MOST_BITS = 6e8;

    private static final double MOST_WORK = 3e11;

    private final Plan plan;
    private final Effort effort;
    private final int readings;
    /** The readings behind each register's present value. */
    private final BitSet[] carried;

    private final BitSet[] next;
    private final BitSet[] heard;
    private int round;

    private Reach(Plan plan, IntPredicate hasReading, Effort effort) {
        this.plan = plan;
        this.effort = effort;
        carried = emptySets(plan.registers());
        next = emptySets(plan.registers());
        heard = emptySets(plan.agents().size());
        int count = 0;
        for (int agent = 0; agent < heard.length; agent++) {
            if (hasReading.test(agent)) {
                carried[agent].set(count);
                heard[agent].set(count++);
            }
        }
        readings = count;
    }

    /** Whether the plan is small enough to follow, as one for about ten thousand agents is. */
    public static boolean fits(Plan plan) {
        double agents = plan.agents().size();
        double weights = (double) plan.weightCount() * (plan.matrix().isPresent() ? plan.rounds() : 1);
        return agents * plan.registers() <= MOST_BITS && agents * weights <= MOST_WORK;
    }

    /**
     * Starts at round 0, where each agent has only its own reading, if any.
     *
     * @param hasReading is asked for each agent of the plan
     * @throws BadInputException unless the plan {@link #fits}
     */
    public static Reach of(Plan plan, IntPredicate hasReading, Effort effort) {
        if (!fits(plan)) {
            throw new BadInputException("Following each reading among "
                    + Words.count(plan.agents().size(), "agent") + " would take too long. Use a smaller network.");
        }
        return new Reach(plan, hasReading, effort);
    }

    /** How many agents have a reading. */
    public int readings() {
        return readings;
    }

    /**
     * Runs on until this many rounds are over.
     *
     * @throws IllegalArgumentException if more are over already
     * @throws dev.fieldmesh.base.NoAnswerException if the effort is exhausted
     */
    public void advanceTo(int lastRound) {
        if (lastRound < round) {
            throw new IllegalArgumentException(
                    "Round " + lastRound + " is past, as this run is at round " + round + ". Start another.");
        }
        for (; round < lastRound; round++) {
            effort.checkpoint("following the readings", round, lastRound);
            if (plan.matrix().isPresent() || round < plan.rounds()) {
                advance();
            }
        }
    }

    /**
     * How many readings have reached an agent of the plan so far, its own included.
     *
     * @throws IndexOutOfBoundsException if the plan has no such agent
     */
    public int count(int agent) {
        return heard[agent].cardinality();
    }

    private void advance() {
        // A matrix replaces every register, and a step of a schedule only those that it names.
        boolean fixed = plan.matrix().isPresent();
        BitSet replaced = new BitSet();
        replaced.set(0, fixed ? carried.length : 0);
        plan.forEachWeight(fixed ? 0 : round, (row, column, weight) -> {
            replaced.set(row);
            if (weight != 0) {
                next[row].or(carried[column]);
            }
        });
        replaced.stream().forEach(register -> {
            BitSet old = carried[register];
            carried[register] = next[register];
            next[register] = old;
            old.clear();
            heard[plan.owner(register)].or(carried[register]);
        });
    }

    private static BitSet[] emptySets(int count) {
        BitSet[] sets = new BitSet[count];
        Arrays.setAll(sets, index -> new BitSet());
        return sets;
    }
}
