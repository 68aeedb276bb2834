package dev.fieldmesh.design;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.internal.IntList;
import dev.fieldmesh.base.internal.LongList;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Turns the variables of {@link EchoLanes} into the registers of a plan.
 *
 * <p>In a plan, an agent's first register both starts at its reading and ends at the result. Here one variable, its
 * <i>own</i>, starts at the reading, while the result is the total of all its <i>summands</i>. So the first register
 * holds that total, and the own variable is not stored: it is the total less the other summands. A neighbour who needs
 * it would have to be sent all of them. Where that is dearer, the agent also keeps their sum, its <i>rest</i>, and
 * sends the total and the rest.
 */
final class LaneRegisters {
    private final PrimeField field;
    private final IntList agentOf = new IntList();
    private final BitSet isSummand = new BitSet();
    private final int[] own;
    private final IntList[] otherSummands;
    private final IntList rows = new IntList();
    private final IntList columns = new IntList();
    private final LongList weights = new LongList();

    LaneRegisters(PrimeField field, int agents) {
        this.field = field;
        own = new int[agents];
        otherSummands = new IntList[agents];
        Arrays.setAll(otherSummands, agent -> new IntList());
    }

    /** A new variable that counts in the result. Exactly one of each agent's takes its reading. */
    int summand(int agent, boolean takesReading) {
        int variable = memory(agent);
        isSummand.set(variable);
        if (takesReading) {
            own[agent] = variable;
        } else {
            otherSummands[agent].add(variable);
        }
        return variable;
    }

    /** A new variable that does not count in the result, and is never sent. */
    int memory(int agent) {
        agentOf.add(agent);
        return agentOf.size() - 1;
    }

    /** In each round, the new value of one variable gains a multiple of the old value of another. */
    void add(int row, int column, long weight) {
        rows.add(row);
        columns.add(column);
        weights.add(weight);
    }

    Plan.Builder plan(List<String> agents, Effort effort) {
        IntList owners = new IntList();
        int[] register = new int[agentOf.size()];
        for (int variable = 0; variable < register.length; variable++) {
            int agent = agentOf.get(variable);
            register[variable] = variable == own[agent] ? agent : newRegister(owners, agent);
        }
        Set<Long> usingRest = linksThatUseRest();
        int[] rest = new int[own.length];
        Arrays.fill(rest, -1);
        usingRest.stream()
                .mapToInt(link -> (int) (link / own.length))
                .distinct()
                .sorted()
                .forEach(agent -> rest[agent] = newRegister(owners, agent));
        SparseMatrix.Builder matrix = SparseMatrix.builder(field, own.length + owners.size());
        for (int i = 0; i < rows.size(); i++) {
            if (i % 4096 == 0) {
                effort.checkpoint("writing the weights", i, rows.size());
            }
            int row = rows.get(i);
            int column = columns.get(i);
            int sender = agentOf.get(column);
            int receiver = agentOf.get(row);
            boolean isOwn = column == own[sender];
            boolean byRest = isOwn && rest[sender] >= 0 && (sender == receiver || usingRest.contains(link(i)));
            boolean inOthers = isSummand.get(row) && row != own[receiver];
            for (int target : new int[] {register[row], inOthers ? receiver : -1, inOthers ? rest[receiver] : -1}) {
                if (target >= 0) {
                    matrix.add(target, register[column], weights.get(i));
                    if (byRest) {
                        matrix.add(target, rest[sender], -weights.get(i));
                    }
                    for (int k = 0; isOwn && !byRest && k < otherSummands[sender].size(); k++) {
                        matrix.add(target, register[otherSummands[sender].get(k)], -weights.get(i));
                    }
                }
            }
        }
        return Plan.builder(field, agents, new Rule.Fixed(matrix.build())).owners(owners.toArray());
    }

    /** The links that carry an own variable, and fewer residues with the rest than with every summand. */
    private Set<Long> linksThatUseRest() {
        Map<Long, Set<Integer>> carried = new HashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            int sender = agentOf.get(columns.get(i));
            if (columns.get(i) == own[sender] && agentOf.get(rows.get(i)) != sender) {
                carried.put(link(i), new HashSet<>());
            }
        }
        for (int i = 0; i < rows.size(); i++) {
            Set<Integer> variables = carried.get(link(i));
            if (variables != null) {
                variables.add(columns.get(i));
            }
        }
        carried.entrySet()
                .removeIf(link -> link.getValue().size() >= otherSummands[(int) (link.getKey() / own.length)].size());
        return carried.keySet();
    }

    /** The sender and the receiver of a weight, as one number. */
    private long link(int weight) {
        return (long) agentOf.get(columns.get(weight)) * own.length + agentOf.get(rows.get(weight));
    }

    private int newRegister(IntList owners, int agent) {
        owners.add(agent);
        return own.length + owners.size() - 1;
    }
}
