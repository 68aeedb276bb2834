package dev.fieldmesh.analysis;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.IntList;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import dev.fieldmesh.plan.internal.Plans;
import dev.fieldmesh.simulation.internal.Run;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;

/**
 * A linear system to judge, and the states that it can start in.
 *
 * @param plan runs the system; its first registers are those of the {@code original}
 * @param copies for each later register, the register of the original whose start value it copies
 */
record LinearSystem(Plan plan, Plan original, int[] copies) {
    static LinearSystem of(Plan plan) {
        return new LinearSystem(plan, plan, new int[0]);
    }

    /** Gives each delayed register a queue of its past values, which starts full of its first one. */
    static LinearSystem delayed(Plan plan, List<Delay> delays) {
        SparseMatrix matrix = plan.matrix()
                .orElseThrow(
                        () -> new BadInputException(
                                "Delays need a fixed matrix, and this plan is a schedule. Check an echo, fold or classic plan."))
                .expanded();
        Map<List<Integer>, Integer> roundsOf = new HashMap<>();
        for (Delay delay : delays) {
            if (Math.min(delay.from(), delay.to()) < 0
                    || Math.max(delay.from(), delay.to()) >= plan.agents().size()
                    || roundsOf.put(List.of(delay.from(), delay.to()), delay.rounds()) != null) {
                throw new BadInputException("The delay from " + delay.from() + " to " + delay.to()
                        + " is given twice or names no agent. Give each link once, with agents numbered from 0.");
            }
        }
        IntBinaryOperator lag = (row, column) -> roundsOf.getOrDefault(List.of(plan.owner(column), plan.owner(row)), 0);
        int size = matrix.size();
        int[] longest = new int[size];
        plan.forEachWeight(
                0, (row, column, weight) -> longest[column] = Math.max(longest[column], lag.applyAsInt(row, column)));
        int[] queueStart = new int[size];
        IntList copies = new IntList();
        for (int register = 0; register < size; register++) {
            queueStart[register] = size + copies.size();
            for (int i = 0; i < longest[register]; i++) {
                copies.add(register);
            }
        }
        IntBinaryOperator past = (register, rounds) -> rounds == 0 ? register : queueStart[register] + rounds - 1;
        SparseMatrix.Builder stacked = SparseMatrix.builder(plan.field(), size + copies.size());
        plan.forEachWeight(
                0,
                (row, column, weight) ->
                        stacked.add(row, past.applyAsInt(column, lag.applyAsInt(row, column)), weight));
        for (int register = 0; register < size; register++) {
            for (int rounds = 1; rounds <= longest[register]; rounds++) {
                stacked.add(past.applyAsInt(register, rounds), past.applyAsInt(register, rounds - 1), 1);
            }
        }
        return new LinearSystem(Plans.bare(stacked.build()), plan, copies.toArray());
    }

    int agents() {
        return original.agents().size();
    }

    /** Whether every register is an agent's, so that the matrix alone decides. */
    boolean isPlainMatrix() {
        return plan.registers() == agents() && !(plan.rule() instanceof Rule.Schedule);
    }

    /** Starts the agents at {@code values[column][agent]}. */
    Run start(long[][] values) {
        return Run.fromRegisters(plan, values.length, (register, column) -> {
            int source = register < original.registers() ? register : copies[register - original.registers()];
            return source < agents() ? values[column][source] : 0;
        });
    }

    /** Adds the share of each copy to that of its source. */
    long[] sharesOfOriginal(long[] shares) {
        long[] folded = Arrays.copyOf(shares, original.registers());
        for (int i = 0; i < copies.length; i++) {
            folded[copies[i]] = plan.field().add(folded[copies[i]], shares[folded.length + i]);
        }
        return folded;
    }
}
