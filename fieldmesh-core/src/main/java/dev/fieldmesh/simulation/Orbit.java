package dev.fieldmesh.simulation;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.field.Factor;
import dev.fieldmesh.field.Polynomial;
import dev.fieldmesh.field.internal.Factoring;
import dev.fieldmesh.field.internal.Orders;
import dev.fieldmesh.linalg.internal.Span;
import dev.fieldmesh.simulation.Trajectory.Cycle;
import dev.fieldmesh.simulation.internal.AgreementWatch;
import dev.fieldmesh.simulation.internal.LinearSystem;
import dev.fieldmesh.simulation.internal.Run;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;

/**
 * The far future of one start: its cycle, and the state in a late round. A pass through the system's order is one
 * linear map M, so the work is done in whole passes.
 */
final class Orbit {
    private static final int LARGEST_SOLVED = 256;
    private static final long STEPPING_WORK = 30_000_000;

    private final LinearSystem system;
    private final long[] start;
    private final Effort effort;
    private final int size;
    private final int turns;

    Orbit(LinearSystem system, long[] start, Effort effort) {
        this.system = system;
        this.start = start;
        this.effort = effort;
        size = system.registers();
        turns = system.order().size();
    }

    /** A run that holds the state of this round, and goes on from it. Its own count of rounds may be lower. */
    Run at(BigInteger round) {
        if (system.plan().matrix().isEmpty()) {
            // After its last step, a schedule changes nothing.
            return advanced(
                    system.start(start),
                    Math.min(round.intValueExact(), system.plan().rounds()));
        }
        BigInteger[] passesAndRest = round.divideAndRemainder(BigInteger.valueOf(turns));
        Run run = size <= LARGEST_SOLVED && passesAndRest[0].compareTo(BigInteger.valueOf(2L * size)) > 0
                ? byRelation(passesAndRest[0])
                : skippingCycles(passesAndRest[0].intValueExact());
        return advanced(run, passesAndRest[1].intValue());
    }

    /** The cycle of the given plans' registers, where a bounded effort finds it. */
    Optional<Cycle> cycle() {
        if (system.plan().matrix().isEmpty()) {
            return Optional.empty();
        }
        return byStepping()
                .or(() -> size <= LARGEST_SOLVED ? byAlgebra() : byScaling())
                .map(cycle -> turns == 1 && !system.delayed() ? cycle : visible(cycle));
    }

    private Run advanced(Run run, int rounds) {
        return run.advanceTo(run.round() + rounds, effort, "running the rounds");
    }

    /** If f(M) x = 0, then M^t x = r(M) x for the remainder r of s^t by f, which needs only the first few states. */
    private Run byRelation(BigInteger passes) {
        Polynomial remainder = Factoring.powerOfVariable(passes, relation(), effort);
        long[] state = new long[size];
        Run run = system.start(start);
        for (int power = 0; power <= remainder.degree(); power++, advanced(run, turns)) {
            for (int register = 0; register < size; register++) {
                state[register] = system.field()
                        .addProduct(state[register], remainder.coefficient(power), run.value(register, 0));
            }
        }
        return system.run(1, (register, column) -> state[register]);
    }

    private Run skippingCycles(int passes) {
        Run run = system.start(start);
        int period = stepToRepeat(run, (long) passes * turns);
        return period == 0 ? run : advanced(run, (passes * turns - run.round()) % period);
    }

    /** Brent's method. Returns the period, or 0 if no state has come back by the last round. */
    private int stepToRepeat(Run run, long lastRound) {
        long[] marked = lastRound == 0 ? start : run.column(0, size);
        for (int markedAt = 0; run.round() < lastRound; ) {
            advanced(run, turns);
            int same = 0;
            while (same < size && marked[same] == run.value(same, 0)) {
                same++;
            }
            if (same == size) {
                return run.round() - markedAt;
            }
            if (Integer.bitCount(run.round() / turns) == 1) {
                marked = run.column(0, size);
                markedAt = run.round();
            }
        }
        return 0;
    }

    private Optional<Cycle> byStepping() {
        int period = stepToRepeat(system.start(start), Math.min(100_000, STEPPING_WORK / system.workOfRound()));
        if (period == 0) {
            return Optional.empty();
        }
        Run behind = system.start(start);
        Run ahead = advanced(system.start(start), period);
        while (!Arrays.equals(behind.column(0, size), ahead.column(0, size))) {
            advanced(behind, turns);
            advanced(ahead, turns);
        }
        return Optional.of(new Cycle(behind.round(), BigInteger.valueOf(period)));
    }

    /** The period is the order of the first linear relation among the states, less its factors s. */
    private Optional<Cycle> byAlgebra() {
        Polynomial relation = relation();
        Orders orders = new Orders(effort);
        Optional<BigInteger> passes = Optional.of(BigInteger.ONE);
        for (Factor factor : Factoring.factors(relation, effort)) {
            if (factor.irreducible().coefficient(0) != 0) {
                passes = passes.flatMap(known -> orders.of(factor.irreducible(), factor.exponent())
                        .map(order -> Orders.leastCommonMultiple(known, order)));
            }
        }
        return passes.map(length ->
                new Cycle(Factoring.lowestPower(relation) * turns, length.multiply(BigInteger.valueOf(turns))));
    }

    /** Once all registers agree, a matrix whose rows sum to α multiplies the state by α, at any size. */
    private Optional<Cycle> byScaling() {
        long rowSum = system.commonRowSum();
        if (rowSum <= 1 || turns > 1 || system.delayed()) {
            return Optional.empty();
        }
        AgreementWatch watch =
                new AgreementWatch(system.plan(), rowSum, size, system.start(start)).follow(size, effort);
        return watch.agreed() && watch.moving()
                ? new Orders(effort)
                        .of(Polynomial.of(system.field(), -rowSum, 1), 1)
                        .map(order -> new Cycle(watch.agreedFrom(), order))
                : Optional.empty();
    }

    /** The monic f of least degree with f(M) x = 0. */
    private Polynomial relation() {
        Span span = new Span(system.field(), size, size + 1);
        long[] relation = null;
        for (Run run = system.start(start); relation == null; advanced(run, turns)) {
            long[] tagged = Arrays.copyOf(run.column(0, size), 2 * size + 1);
            tagged[size + run.round() / turns] = 1;
            relation = span.addOrExplain(tagged);
        }
        return Polynomial.of(system.field(), relation);
    }

    /**
     * What is shown can repeat sooner than the queues and the place in the order do. Its period d determines the
     * queues, so the whole period is the least common multiple of d and the number of turns, and d is the whole period
     * over a divisor of that number. States that match for as many passes as there are registers match for ever.
     */
    private Cycle visible(Cycle whole) {
        int shown = system.original().registers();
        long end = whole.entry()
                + whole.period().min(BigInteger.valueOf((long) size * turns)).longValue();
        for (int divisor = turns; ; divisor--) {
            if (turns % divisor != 0) {
                continue;
            }
            BigInteger period = whole.period().divide(BigInteger.valueOf(divisor));
            Run behind = system.start(start);
            Run ahead = at(period);
            int entry = 0;
            for (int round = 0; round < end && entry <= whole.entry(); round++) {
                entry = Arrays.equals(behind.column(0, shown), ahead.column(0, shown)) ? entry : round + 1;
                advanced(behind, 1);
                advanced(ahead, 1);
            }
            if (entry <= whole.entry()) {
                return new Cycle(entry, period);
            }
        }
    }
}
