package dev.fieldmesh.design;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.internal.IntList;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import dev.fieldmesh.plan.Weight;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Turns a {@link SumCircuit} into a schedule, in which each sum is sent in the round after it is complete.
 *
 * <p>A sum takes a register when its first part arrives, and frees it when it is sent. An agent's first register keeps
 * the reading until the result is complete, which is never before another of its sums has started.
 */
final class Timetable {
    private final SumCircuit circuit;
    private final int agents;
    private final int[][] uses;
    private final int[] missingParts;
    private final int[] register;
    private final IntList owners = new IntList();
    private final Map<Integer, Deque<Integer>> free = new HashMap<>();

    private Timetable(SumCircuit circuit, int agents) {
        this.circuit = circuit;
        this.agents = agents;
        uses = circuit.uses();
        missingParts = new int[circuit.size()];
        Arrays.stream(uses).flatMapToInt(Arrays::stream).forEach(whole -> missingParts[whole]++);
        register = new int[circuit.size()];
        Arrays.setAll(register, sum -> missingParts[sum] == 0 ? circuit.agent(sum) : -1);
    }

    static Plan of(SumCircuit circuit, List<String> agents, PrimeField field, Effort effort) {
        Timetable table = new Timetable(circuit, agents.size());
        List<List<Weight>> steps = new ArrayList<>();
        List<Integer> complete = IntStream.range(0, circuit.size())
                .filter(sum -> table.missingParts[sum] == 0)
                .boxed()
                .toList();
        while (complete.stream().anyMatch(sum -> table.uses[sum].length > 0)) {
            effort.checkpoint("writing the schedule", steps.size(), 0);
            List<Weight> step = new ArrayList<>();
            complete = table.send(complete, step);
            steps.add(step);
        }
        return Plan.builder(field, agents, new Rule.Schedule(steps))
                .method("gather")
                .owners(table.owners.toArray())
                .rounds(steps.size())
                .build();
    }

    /** Fills the step that sends these sums, and returns those that it completes. */
    private List<Integer> send(List<Integer> sums, List<Weight> step) {
        Map<Integer, List<Integer>> arriving = new TreeMap<>();
        for (int sum : sums) {
            for (int whole : uses[sum]) {
                arriving.computeIfAbsent(whole, key -> new ArrayList<>()).add(register[sum]);
            }
            // A round reads all registers before it writes any, so this one can be given out at once.
            release(register[sum]);
        }
        List<Integer> complete = new ArrayList<>();
        arriving.forEach((whole, columns) -> {
            int agent = circuit.agent(whole);
            int before = register[whole];
            missingParts[whole] -= columns.size();
            if (missingParts[whole] == 0) {
                complete.add(whole);
            }
            if (missingParts[whole] == 0 && whole == circuit.result(agent)) {
                register[whole] = agent;
                release(before);
            } else if (before < 0) {
                register[whole] = take(agent);
            }
            if (before >= 0 || circuit.includesReading(whole)) {
                step.add(new Weight(register[whole], before >= 0 ? before : agent, 1));
            }
            columns.forEach(column -> step.add(new Weight(register[whole], column, 1)));
        });
        return complete;
    }

    private int take(int agent) {
        Deque<Integer> spare = free.get(agent);
        if (spare != null && !spare.isEmpty()) {
            return spare.pop();
        }
        owners.add(agent);
        return agents + owners.size() - 1;
    }

    private void release(int held) {
        if (held >= agents) {
            free.computeIfAbsent(owners.get(held - agents), agent -> new ArrayDeque<>())
                    .push(held);
        }
    }
}
