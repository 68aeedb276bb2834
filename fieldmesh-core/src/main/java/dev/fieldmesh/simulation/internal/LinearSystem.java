package dev.fieldmesh.simulation.internal;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import dev.fieldmesh.plan.internal.Plans;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Weights that take turns in a repeating order, perhaps over slow links, and the states that they can start in. One
 * time through the order is a <i>pass</i>. Delayed values are kept in registers behind those of the given plans.
 */
public final class LinearSystem {
    private final List<Plan> given;
    private final DelayQueues queues;
    private final List<Integer> order;

    private LinearSystem(List<Plan> given, DelayQueues queues, List<Integer> order) {
        this.given = given;
        this.queues = queues;
        this.order = order;
    }

    public static LinearSystem of(Plan plan) {
        return of(List.of(plan), List.of());
    }

    /** The plans take turns from first to last. Throws a {@link BadInputException} if they cannot. */
    public static LinearSystem of(List<Plan> plans, List<DelayQueues.Lag> lags) {
        List<Plan> alike = alike(plans);
        return new LinearSystem(
                alike,
                DelayQueues.of(alike, lags),
                IntStream.range(0, plans.size()).boxed().toList());
    }

    /** The same plans in another order, which counts them from 0. */
    public LinearSystem inOrder(List<Integer> turns) {
        if (turns.isEmpty() || turns.stream().anyMatch(turn -> turn < 0 || turn >= given.size())) {
            throw new BadInputException(
                    Message.of(Setting.ORDER, turns.isEmpty() ? " is empty." : " names a matrix that was not given.")
                            .withRemedy("Name only those that were, of which there "
                                    + (given.size() == 1 ? "is 1." : "are " + given.size() + ".")));
        }
        return new LinearSystem(given, queues, shortest(turns));
    }

    /** The shortest order that repeats in the same way as this one. */
    public static List<Integer> shortest(List<Integer> turns) {
        int size = turns.size();
        int length = 1;
        while (size % length != 0 || !turns.subList(length, size).equals(turns.subList(0, size - length))) {
            length++;
        }
        return List.copyOf(turns.subList(0, length));
    }

    /** The start that a seed stands for. Witnesses are drawn in the same way, so that a seed can name a long one. */
    public static long[] randomStart(Plan plan, long seed) {
        return new SplittableRandom(seed)
                .longs(plan.agents().size(), 0, plan.field().prime())
                .toArray();
    }

    /** The given plan that has the first turn. Its agents and scales stand for all. */
    public Plan original() {
        return given.get(order.get(0));
    }

    /** What runs each given plan, with the delayed values as further registers. */
    public List<Plan> plans() {
        return queues.plans();
    }

    /** What runs the first turn. */
    public Plan plan() {
        return plans().get(order.get(0));
    }

    public List<Integer> order() {
        return order;
    }

    public PrimeField field() {
        return original().field();
    }

    public int agents() {
        return original().agents().size();
    }

    /** All registers, with those of the delayed values. */
    public int registers() {
        return plan().registers();
    }

    public boolean delayed() {
        return registers() > original().registers();
    }

    /** Whether there is one matrix and every register is an agent's, so that the matrix alone decides. */
    public boolean isPlainMatrix() {
        return order.size() == 1 && registers() == agents() && !(plan().rule() instanceof Rule.Schedule);
    }

    /** What all rows of all turns sum to, or -1 if they differ. */
    public long commonRowSum() {
        long[] sums = order.stream()
                .distinct()
                .mapToLong(turn -> AgreementWatch.commonRowSum(plans().get(turn)))
                .distinct()
                .toArray();
        return sums.length == 1 ? sums[0] : -1;
    }

    /** About the multiplications of one round. */
    public long workOfRound() {
        return plans().stream().mapToLong(Plan::weightCount).max().orElseThrow() + registers();
    }

    /** The start of a register, where {@code values} has those of the agents or of the given plans' registers. */
    public long startOf(long[] values, int register) {
        int source = queues.source(register);
        return source < values.length ? values[source] : 0;
    }

    /** Starts each column from its values, as {@link #startOf} reads them. */
    public Run start(long[]... values) {
        return run(values.length, (register, column) -> startOf(values[column], register));
    }

    /** Starts a pass with every register at a given value. */
    public Run run(int width, Run.Start registers) {
        return order.size() == 1
                ? Run.fromRegisters(plan(), width, registers)
                : Run.inTurns(order.stream().map(plans()::get).toList(), width, registers);
    }

    /**
     * Each register's share in the first agent's value after many passes. The agents must reach consensus.
     *
     * @param rounds about when they do; one matrix is traced that far by the fast kernels
     */
    public long[] settledShares(int rounds, Effort effort) {
        List<SparseMatrix> backwards = plans().stream()
                .map(plan -> plan.matrix().orElseThrow().expanded().transposed())
                .toList();
        long[] shares = Influence.onFirstAgent(plan(), order.size() == 1 ? rounds : 0, effort);
        long[] previous = {};
        for (int pass = 0; pass <= registers() && !Arrays.equals(previous, shares); pass++) {
            effort.checkpoint("tracing the result", pass, 0);
            previous = shares;
            for (int turn = order.size() - 1; turn >= 0; turn--) {
                shares = backwards.get(order.get(turn)).times(shares);
            }
        }
        return shares;
    }

    /** Adds the share of each delayed value to that of the register whose start it copies. */
    public long[] sharesOfOriginal(long[] shares) {
        long[] folded = Arrays.copyOf(shares, original().registers());
        for (int register = folded.length; register < shares.length; register++) {
            int source = queues.source(register);
            folded[source] = field().add(folded[source], shares[register]);
        }
        return folded;
    }

    private static List<Plan> alike(List<Plan> plans) {
        if (plans.isEmpty()) {
            throw new BadInputException("Switching needs at least one matrix.");
        }
        if (plans.size() == 1) {
            return List.copyOf(plans);
        }
        Plan first = plans.get(0);
        for (int index = 0; index < plans.size(); index++) {
            Run.requireRoom(plans.get(index), 1);
            requireAlike(plans.get(index), "Matrix " + (index + 1), first);
        }
        // If they differ on which registers are the agents' own, every register must count as an agent.
        return plans.stream()
                        .allMatch(plan -> plan.agents().size() == first.agents().size())
                ? List.copyOf(plans)
                : plans.stream()
                        .map(plan -> Plans.bare(plan.matrix().orElseThrow()))
                        .toList();
    }

    private static void requireAlike(Plan plan, String name, Plan first) {
        if (plan.matrix().isEmpty()) {
            throw new BadInputException(name + " is a schedule, which cannot be switched. Give it on its own.");
        }
        if (!plan.field().equals(first.field()) || plan.registers() != first.registers()) {
            throw new BadInputException(name + " has " + Words.count(plan.registers(), "row") + " mod "
                    + plan.field().prime() + ", and the first has " + first.registers() + " mod "
                    + first.field().prime() + ". Switching needs one size and one prime.");
        }
        if (!plan.agents().equals(first.agents()) && Set.copyOf(plan.agents()).equals(Set.copyOf(first.agents()))) {
            throw new BadInputException(name + " lists the same agents as the first in another order, so their rows"
                    + " do not match. Design both from files that name the agents in one order.");
        }
    }
}
