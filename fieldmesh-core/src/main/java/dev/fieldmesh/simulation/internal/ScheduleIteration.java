package dev.fieldmesh.simulation.internal;

import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.linalg.internal.Iteration;
import dev.fieldmesh.plan.Rule;
import dev.fieldmesh.plan.Weight;
import java.util.Iterator;
import java.util.List;

/** Applies a schedule's steps in turn, touching only the rows that each names. After the last nothing changes. */
final class ScheduleIteration implements Iteration {
    private final PrimeField field;
    private final Iterator<List<Weight>> steps;
    private final long[] states;
    private final int width;

    ScheduleIteration(PrimeField field, Rule.Schedule schedule, int registers, int width) {
        this.field = field;
        this.steps = schedule.steps().iterator();
        this.states = new long[registers * width];
        this.width = width;
    }

    @Override
    public void set(int row, int column, long value) {
        states[row * width + column] = value;
    }

    @Override
    public void advance() {
        List<Weight> step = steps.hasNext() ? steps.next() : List.of();
        long[] terms = new long[step.size()];
        for (int lane = 0; lane < width; lane++) {
            for (int i = 0; i < terms.length; i++) {
                terms[i] = field.multiply(step.get(i).value(), get(step.get(i).column(), lane));
            }
            for (Weight weight : step) {
                states[weight.row() * width + lane] = 0;
            }
            for (int i = 0; i < terms.length; i++) {
                int place = step.get(i).row() * width + lane;
                states[place] = field.add(states[place], terms[i]);
            }
        }
    }

    @Override
    public long get(int row, int column) {
        return states[row * width + column];
    }
}
