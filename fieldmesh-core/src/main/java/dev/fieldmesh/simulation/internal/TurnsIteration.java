package dev.fieldmesh.simulation.internal;

import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.linalg.internal.Iteration;
import dev.fieldmesh.plan.Plan;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/** Applies several matrices one after another, again and again. */
final class TurnsIteration implements Iteration {
    private final List<SparseMatrix> turns;
    private final long[][] columns;
    private int turn;

    TurnsIteration(List<Plan> plans, int width) {
        IdentityHashMap<Plan, SparseMatrix> expanded = new IdentityHashMap<>();
        turns = plans.stream()
                .map(plan -> expanded.computeIfAbsent(
                        plan, key -> key.matrix().orElseThrow().expanded()))
                .toList();
        columns = new long[width][turns.get(0).size()];
    }

    @Override
    public void set(int row, int column, long value) {
        columns[column][row] = value;
    }

    @Override
    public void advance() {
        Arrays.setAll(columns, column -> turns.get(turn).times(columns[column]));
        turn = (turn + 1) % turns.size();
    }

    @Override
    public long get(int row, int column) {
        return columns[column][row];
    }
}
