package dev.fieldmesh.pose.internal;

import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.linalg.SparseMatrix;
import java.math.BigDecimal;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The paper's Algorithm 2: x_i ← Σ a_ij (x_j + η_ij) mod p, where η_ij measures θ_i - θ_j in steps. */
public final class FieldRun {
    private final Observations observations;
    private final HeadingWeights weights;
    private final PrimeField field;
    private final long[] steps;
    /** Σ a_ij η_ij, which is the same in every round. */
    private final long[] drive;

    private final int[] lowRegister;
    private final int[] highRegister;
    private long[] state;
    private final long[] errors;
    private double largest;
    private double change;

    public FieldRun(Observations observations, HeadingWeights weights, IntFunction<BigDecimal> initialDegrees) {
        this.observations = observations;
        this.weights = weights;
        SparseMatrix matrix = weights.matrix();
        field = matrix.field();
        steps = IntStream.range(0, observations.links())
                .mapToLong(link -> Angles.steps(observations.meanOf(link), field))
                .toArray();
        lowRegister = IntStream.range(0, steps.length)
                .map(observations::lowOf)
                .map(weights.registerOf())
                .toArray();
        highRegister = IntStream.range(0, steps.length)
                .map(observations::highOf)
                .map(weights.registerOf())
                .toArray();
        drive = new long[matrix.size()];
        state = new long[matrix.size()];
        for (int row = 0; row < drive.length; row++) {
            int agent = weights.agentOf().applyAsInt(row);
            state[row] = Angles.steps(initialDegrees.apply(agent), field);
            for (int entry = matrix.rowStart(row); entry < matrix.rowStart(row + 1); entry++) {
                int other = weights.agentOf().applyAsInt(matrix.column(entry));
                if (other != agent) {
                    long step = steps[observations.link(agent, other)];
                    drive[row] = field.addProduct(
                            drive[row], matrix.weight(entry), other < agent ? step : field.negate(step));
                }
            }
        }
        errors = new long[steps.length];
        measure();
        change = 0;
    }

    public void advance() {
        state = weights.matrix().times(state);
        for (int row = 0; row < state.length; row++) {
            state[row] = field.add(state[row], drive[row]);
        }
        measure();
    }

    /** Each link's measurement, in steps. */
    public long[] steps() {
        return steps.clone();
    }

    /** Each link's entry of η - Bθ, in steps. */
    public long[] errors() {
        return errors.clone();
    }

    public double[] headings() {
        return IntStream.range(0, observations.agents)
                .map(weights.registerOf())
                .mapToDouble(register -> Angles.degrees(state[register], field))
                .toArray();
    }

    /** The largest entry of η - Bθ, in degrees. */
    public double largestError() {
        return largest;
    }

    /** The root mean square of what the last round did to η - Bθ, in degrees. */
    public double change() {
        return change;
    }

    private void measure() {
        long farthest = 0;
        double squares = 0;
        for (int link = 0; link < errors.length; link++) {
            long error =
                    field.subtract(steps[link], field.subtract(state[highRegister[link]], state[lowRegister[link]]));
            if (error != errors[link]) {
                double moved = Angles.degrees(field.subtract(error, errors[link]), field);
                squares += moved * moved;
                errors[link] = error;
            }
            farthest = Math.max(farthest, Math.min(error, field.prime() - error));
        }
        largest = Angles.degrees(farthest, field);
        change = Math.sqrt(squares / Math.max(1, errors.length));
    }
}
