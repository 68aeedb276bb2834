package dev.fieldmesh.simulation;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.Factor;
import dev.fieldmesh.field.Polynomial;
import dev.fieldmesh.field.internal.Factoring;
import dev.fieldmesh.field.internal.Orders;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.linalg.internal.Span;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Plans;
import dev.fieldmesh.simulation.internal.AgreementWatch;
import dev.fieldmesh.simulation.internal.Run;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The states that follow from one start state, and where they lead. States are recomputed, not stored. */
public final class Trajectory {
    private static final int LARGEST_SOLVED = 256;
    private static final long STEPPING_WORK = 30_000_000;

    /** From round {@code entry} on, the states repeat every {@code period} rounds. */
    public record Cycle(int entry, BigInteger period) {}

    private final Plan plan;
    private final long[] start;
    private final Effort effort;

    private Trajectory(Plan plan, long[] start, Effort effort) {
        this.plan = plan;
        this.start = start;
        this.effort = effort;
    }

    /**
     * The states from {@code start}, which is reduced mod p, under one matrix.
     *
     * @throws BadInputException unless the start has one value for each row
     */
    public static Trajectory of(Matrix matrix, long[] start, Effort effort) {
        return of(Plans.bare(matrix), start, effort);
    }

    /**
     * {@code start} has a value for each register, or for each agent with the rest at 0. It is reduced, but not scaled.
     *
     * @throws BadInputException if the start has another length
     */
    public static Trajectory of(Plan plan, long[] start, Effort effort) {
        if (start.length != plan.agents().size() && start.length != plan.registers()) {
            throw new BadInputException("The state has " + Words.count(start.length, "value")
                    + ". Give one for each of the " + Words.count(plan.agents().size(), "agent")
                    + (plan.registers() > plan.agents().size()
                            ? ", or for each of the " + plan.registers() + " registers."
                            : "."));
        }
        return new Trajectory(
                plan,
                Arrays.copyOf(Arrays.stream(start).map(plan.field()::reduce).toArray(), plan.registers()),
                effort);
    }

    /**
     * The registers in each round from {@code first} to {@code last}, where round 0 is the start. The rounds are run
     * during iteration, which throws {@link dev.fieldmesh.base.NoAnswerException} if the effort is exhausted.
     */
    public Iterable<long[]> states(int first, int last) {
        if (first < 0) {
            throw new BadInputException("There is no round " + first + ". Rounds are counted from 0.");
        }
        return () -> {
            Run run = begin();
            return IntStream.rangeClosed(first, last)
                    .mapToObj(round ->
                            run.advanceTo(round, effort, "running the rounds").column(0, start.length))
                    .iterator();
        };
    }

    /**
     * The run from round 0, to be read without copying every state.
     *
     * @throws BadInputException if the plan has too many registers to run in memory
     */
    public Playback playback() {
        Run run = begin();
        return new Playback() {
            @Override
            public void advanceTo(int round) {
                run.playTo(round, effort);
            }

            @Override
            public long value(int register) {
                return run.value(Objects.checkIndex(register, start.length), 0);
            }
        };
    }

    /**
     * The round from which the agents stay agreed, if that is certain by {@code lastRound}.
     *
     * @throws BadInputException if the plan has too many registers to run in memory
     * @throws dev.fieldmesh.base.NoAnswerException if the effort is exhausted
     */
    public OptionalInt agreedAt(int lastRound) {
        AgreementWatch watch = new AgreementWatch(
                        plan, AgreementWatch.commonRowSum(plan), plan.agents().size(), begin())
                .follow(lastRound, effort);
        return watch.agreed() ? OptionalInt.of(watch.agreedFrom()) : OptionalInt.empty();
    }

    /**
     * The cycle that the states fall into. Absent for a schedule, and where a bounded effort does not find it.
     *
     * @throws BadInputException if the plan has too many registers to run in memory
     * @throws dev.fieldmesh.base.NoAnswerException if the effort is exhausted
     */
    public Optional<Cycle> cycle() {
        if (plan.matrix().isEmpty()) {
            return Optional.empty();
        }
        return byStepping().or(() -> start.length <= LARGEST_SOLVED ? byAlgebra() : Optional.empty());
    }

    private Run begin() {
        return Run.fromRegisters(plan, 1, (register, column) -> start[register]);
    }

    /** Brent's method. */
    private Optional<Cycle> byStepping() {
        long limit = Math.min(100_000, STEPPING_WORK / (plan.weightCount() + start.length));
        Run run = begin();
        long[] marked = start;
        for (int markedAt = 0; run.round() < limit; ) {
            run.advance();
            long[] state = run.column(0, start.length);
            if (Arrays.equals(state, marked)) {
                return Optional.of(withPeriod(run.round() - markedAt));
            }
            if (Integer.bitCount(run.round()) == 1) {
                marked = state;
                markedAt = run.round();
            }
        }
        return Optional.empty();
    }

    private Cycle withPeriod(int period) {
        Run behind = begin();
        Run ahead = begin().advanceTo(period, effort, "finding the period");
        while (!Arrays.equals(behind.column(0, start.length), ahead.column(0, start.length))) {
            behind.advance();
            ahead.advance();
        }
        return new Cycle(behind.round(), BigInteger.valueOf(period));
    }

    /** The period is the order of the first linear relation among the states, less its factors s. */
    private Optional<Cycle> byAlgebra() {
        int size = start.length;
        Span span = new Span(plan.field(), size, size + 1);
        long[] relation = null;
        for (Run run = begin(); relation == null; run.advance()) {
            long[] tagged = Arrays.copyOf(run.column(0, size), 2 * size + 1);
            tagged[size + run.round()] = 1;
            relation = span.addOrExplain(tagged);
        }
        Polynomial minimal = Polynomial.of(plan.field(), relation);
        Orders orders = new Orders();
        Optional<BigInteger> period = Optional.of(BigInteger.ONE);
        for (Factor factor : Factoring.factors(minimal)) {
            if (factor.irreducible().coefficient(0) != 0) {
                period = period.flatMap(known -> orders.of(factor.irreducible(), factor.exponent())
                        .map(order -> Orders.leastCommonMultiple(known, order)));
            }
        }
        return period.map(length -> new Cycle(Factoring.lowestPower(minimal), length));
    }
}
