package dev.fieldmesh.pose.internal;

import java.util.Arrays;

/** The weighted Laplacian L of the measurements. Applying it takes one round, in which neighbours swap a value. */
final class Laplacian {
    /** The spectrum of L, scaled by its diagonal, ends at 2. */
    private static final double TOP = 2;
    /** The polynomial damps its interval by cosh of this. More would damp the rest of the spectrum less for each round. */
    private static final double REACH = 4;

    private final Observations observations;
    private final double[] diagonal;
    private long rounds;

    Laplacian(Observations observations) {
        this.observations = observations;
        diagonal = new double[observations.agents];
        for (int k = 0; k < observations.low.length; k++) {
            diagonal[observations.low[k]] += observations.weight[k];
            diagonal[observations.high[k]] += observations.weight[k];
        }
    }

    /** How often it has been applied. */
    long rounds() {
        return rounds;
    }

    double[] times(double[] values) {
        rounds++;
        double[] product = new double[values.length];
        int[] low = observations.low;
        int[] high = observations.high;
        for (int k = 0; k < low.length; k++) {
            double flow = observations.weight[k] * (values[high[k]] - values[low[k]]);
            product[high[k]] += flow;
            product[low[k]] -= flow;
        }
        return product;
    }

    /** How hard the errors of its own measurements pull at each agent. */
    double[] pull(double[] errors) {
        double[] pull = new double[diagonal.length];
        for (int k = 0; k < errors.length; k++) {
            pull[observations.high[k]] += observations.weight[k] * errors[k];
            pull[observations.low[k]] -= observations.weight[k] * errors[k];
        }
        return pull;
    }

    /** Roughly solves L x = right by Chebyshev iteration, in {@code steps - 1} rounds and with no sum. */
    double[] roughlySolve(double[] right, int steps) {
        double bottom = TOP * Math.min(0.25, REACH * REACH / (4.0 * steps * steps));
        double centre = (TOP + bottom) / 2;
        double radius = (TOP - bottom) / 2;
        double ratio = radius / centre;
        double[] rest = right.clone();
        double[] move = new double[rest.length];
        Arrays.setAll(move, i -> rest[i] / diagonal[i] / centre);
        double[] solution = move.clone();
        for (int step = 1; step < steps; step++) {
            double[] product = times(move);
            double next = 1 / (2 * centre / radius - ratio);
            double keep = next * ratio;
            double gain = 2 * next / radius;
            for (int i = 0; i < rest.length; i++) {
                rest[i] -= product[i];
                move[i] = keep * move[i] + gain * rest[i] / diagonal[i];
                solution[i] += move[i];
            }
            ratio = next;
        }
        return solution;
    }
}
