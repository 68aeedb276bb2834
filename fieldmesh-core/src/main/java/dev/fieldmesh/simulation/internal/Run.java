package dev.fieldmesh.simulation.internal;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.linalg.KroneckerMatrix;
import dev.fieldmesh.linalg.internal.Iteration;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/** A plan being run in memory, on several columns of values at once. */
public final class Run {
    /** Gives the starting residue of an agent or register in one column. */
    public interface Start {
        long value(int index, int column);
    }

    private static final long MOST_VALUES = 1L << 29;
    private static final int VALUES_IN_A_BATCH = 1 << 24;

    private final Iteration iteration;
    private final int width;
    private final int turns;
    private final double workOfRound;
    private int round;

    private Run(List<Plan> plans, int width, int filled, Start start) {
        Plan plan = plans.get(0);
        requireRoom(plan, width);
        this.width = width;
        turns = plans.size();
        iteration = turns > 1
                ? new TurnsIteration(plans, width)
                : plan.rule() instanceof Rule.Schedule schedule
                        ? new ScheduleIteration(plan.field(), schedule, plan.registers(), width)
                        : Iteration.of(plan.matrix().orElseThrow(), width);
        workOfRound = workOfRound(plan) * width;
        for (int index = 0; index < filled; index++) {
            for (int column = 0; column < width; column++) {
                iteration.set(index, column, start.value(index, column));
            }
        }
    }

    /** Starts each agent at its value times its input scale, and further registers at 0. */
    public static Run fromReadings(Plan plan, int width, Start readings) {
        return new Run(
                List.of(plan),
                width,
                plan.agents().size(),
                (agent, column) -> plan.field().multiply(readings.value(agent, column), plan.inputScale(agent)));
    }

    /** Starts every register at a given value. */
    public static Run fromRegisters(Plan plan, int width, Start registers) {
        return inTurns(List.of(plan), width, registers);
    }

    /** As {@link #fromRegisters}, for matrices of one size that take turns. */
    static Run inTurns(List<Plan> plans, int width, Start registers) {
        return new Run(plans, width, plans.get(0).registers(), registers);
    }

    /** After how many rounds the same weights come again. */
    int turns() {
        return turns;
    }

    /** How many columns to run at once, so that memory stays in proportion to the network. */
    public static int batchWidth(Plan plan) {
        return Math.max(1, Math.min(128, VALUES_IN_A_BATCH / plan.registers()));
    }

    /** How many random columns a fault escapes with probability below 2^-64, since it escapes one with 1/p. */
    public static int columnsForCertainty(PrimeField field) {
        int columns = 1;
        while (BigInteger.valueOf(field.prime()).pow(columns).compareTo(BigInteger.ONE.shiftLeft(64)) <= 0) {
            columns++;
        }
        return columns;
    }

    public void advance() {
        iteration.advance();
        round++;
    }

    public Run advanceTo(int lastRound, Effort effort, String task) {
        effort.expect(task, workOfRound * (lastRound - round));
        while (round < lastRound) {
            effort.checkpoint(task, round, lastRound);
            advance();
        }
        return this;
    }

    /** Advances for a caller outside the library, who may ask for a round that is past. */
    public void playTo(int lastRound, Effort effort) {
        if (lastRound < round) {
            throw new IllegalArgumentException(
                    "Round " + lastRound + " is past, as this run is at round " + round + ". Start another.");
        }
        advanceTo(lastRound, effort, "playing the rounds");
    }

    public int round() {
        return round;
    }

    /** About how many multiplications a round takes. */
    double workOfRound() {
        return workOfRound;
    }

    public int width() {
        return width;
    }

    public long value(int register, int column) {
        return iteration.get(register, column);
    }

    /** The first {@code registers} values of one column. */
    public long[] column(int column, int registers) {
        long[] values = new long[registers];
        Arrays.setAll(values, register -> value(register, column));
        return values;
    }

    /** A column in which the first {@code registers} registers are not all equal, or -1. */
    public int disagreeingColumn(int registers) {
        // Far registers differ first, so starting from the end usually stops at once.
        for (int register = registers - 1; register > 0; register--) {
            for (int column = 0; column < width; column++) {
                if (value(register, column) != value(0, column)) {
                    return column;
                }
            }
        }
        return -1;
    }

    /** Refuses a run whose registers would not fit in memory. */
    public static void requireRoom(Plan plan, int width) {
        if ((long) plan.registers() * width > MOST_VALUES) {
            throw new BadInputException("A run of " + Words.count(plan.registers(), "register")
                    + " is beyond the limit of " + Words.number(MOST_VALUES / width) + ". Use a smaller network.");
        }
    }

    private static double workOfRound(Plan plan) {
        if (plan.matrix().orElse(null) instanceof KroneckerMatrix product) {
            return product.factors().stream()
                            .mapToDouble(factor -> (double) factor.weightCount() / factor.size())
                            .sum()
                    * product.size();
        }
        return (double) plan.weightCount() / Math.max(1, plan.distinctRounds());
    }
}
