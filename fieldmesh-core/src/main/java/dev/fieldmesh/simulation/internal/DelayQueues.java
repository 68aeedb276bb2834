package dev.fieldmesh.simulation.internal;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.IntList;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Plans;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives each delayed register a queue of its past values, which starts full of its first one. */
public final class DelayQueues {
    /** Agent {@code to} uses what agent {@code from} held this many rounds earlier. */
    public record Lag(int from, int to, int rounds) {}

    private final Map<List<Integer>, Integer> roundsOf = new HashMap<>();
    private final int size;
    /** For each register of a queue, the one whose past it holds. */
    private final IntList sources = new IntList();

    private final List<Plan> plans;

    private DelayQueues(List<Plan> given, List<Lag> lags) {
        size = given.get(0).registers();
        for (Lag lag : lags) {
            if (Math.min(lag.from(), lag.to()) < 0
                    || Math.max(lag.from(), lag.to()) >= given.get(0).agents().size()
                    || roundsOf.put(List.of(lag.from(), lag.to()), lag.rounds()) != null) {
                throw new BadInputException("The delay from " + lag.from() + " to " + lag.to()
                        + " is given twice or names no agent. Give each link once, with agents numbered from 0.");
            }
        }
        plans = lags.isEmpty() ? given : queued(given);
    }

    /** The plans are of one size. All get the same queues, so that they can take turns. */
    static DelayQueues of(List<Plan> plans, List<Lag> lags) {
        if (!lags.isEmpty() && plans.get(0).matrix().isEmpty()) {
            throw new BadInputException(
                    "Delays need a fixed matrix, and this plan is a schedule. Give an echo, fold or classic plan.");
        }
        return new DelayQueues(plans, lags);
    }

    /** The plans with their queues as further registers. */
    List<Plan> plans() {
        return plans;
    }

    /** The register of the given plans whose present or past value a register holds. */
    int source(int register) {
        return register < size ? register : sources.get(register - size);
    }

    private List<Plan> queued(List<Plan> given) {
        // Expanding refuses a product that is too large, before anything is allocated for it.
        given.forEach(plan -> plan.matrix().orElseThrow().expanded());
        int[] longest = new int[size];
        for (Plan plan : given) {
            plan.forEachWeight(
                    0, (row, column, weight) -> longest[column] = Math.max(longest[column], lag(plan, row, column)));
        }
        int[] queueStart = new int[size];
        for (int register = 0; register < size; register++) {
            queueStart[register] = size + sources.size();
            for (int i = 0; i < longest[register]; i++) {
                sources.add(register);
            }
        }
        return given.stream().map(plan -> queued(plan, queueStart)).toList();
    }

    private Plan queued(Plan plan, int[] queueStart) {
        SparseMatrix.Builder stacked = SparseMatrix.builder(plan.field(), size + sources.size());
        plan.forEachWeight(0, (row, column, weight) -> {
            int rounds = lag(plan, row, column);
            stacked.add(row, rounds == 0 ? column : queueStart[column] + rounds - 1, weight);
        });
        for (int register = size; register < size + sources.size(); register++) {
            int source = source(register);
            stacked.add(register, register == queueStart[source] ? source : register - 1, 1);
        }
        return Plans.bare(stacked.build());
    }

    private int lag(Plan plan, int row, int column) {
        return roundsOf.getOrDefault(List.of(plan.owner(column), plan.owner(row)), 0);
    }
}
