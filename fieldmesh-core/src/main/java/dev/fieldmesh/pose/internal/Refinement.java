package dev.fieldmesh.pose.internal;

import dev.fieldmesh.base.Effort;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Takes headings to weighted least squares, with only neighbours' values and sums over the tree.
 *
 * <p>A sum takes twice the tree's height, so plain conjugate gradients would spend nearly all rounds waiting for
 * sums. This is the pipelined form of Ghysels and Vanroose, preconditioned by a Chebyshev polynomial that takes just
 * as many rounds as a sum: the sums of one iteration travel while neighbours work on the next.
 *
 * <p>The same sums carry the cost and {@link Tree#energy}, which proves how much lower the cost could go. Every
 * update is a combination of vectors that neighbours have sent, so an agent follows their headings without a message.
 */
public final class Refinement {
    /**
     * Where the refinement ended.
     *
     * @param roundsToOnePercent when the agents first had proof that the cost was within 1% of the least
     * @param excess the cost is proved to be at most this fraction above the least for the same turns around loops
     */
    public record Result(List<Double> headings, long rounds, OptionalLong roundsToOnePercent, double excess) {}

    /** Hears where the refinement stands after each iteration. The headings are worked out only if it asks. */
    public interface Observer {
        void see(long rounds, Supplier<double[]> headings);
    }

    private static final int MOST_ITERATIONS = 2_000;
    /** In degrees. Errors below it are the rounding of the default step. */
    private static final double NEGLIGIBLE = 1e-7;
    /** Once the recurrences have fallen by this factor, they hold more rounding than signal. */
    private static final double EXHAUSTED = 1e-18;

    private final Observations observations;
    private final Tree tree;
    private final Laplacian laplacian;
    private final int sumRounds;
    private final double[] startErrors;
    private final double[] correction;
    private final double[] turns;

    private Refinement(Observations observations, Tree tree, double[] start) {
        this.observations = observations;
        this.tree = tree;
        laplacian = new Laplacian(observations);
        sumRounds = 2 * tree.height();
        startErrors = observations.errors(start);
        correction = new double[start.length];
        turns = new double[startErrors.length];
    }

    /** Refines until the cost is proved within the fraction {@code tolerance} of the least, or a cap is reached. */
    public static Result of(
            Observations observations, Tree tree, double[] start, double tolerance, Effort effort, Observer observer) {
        return new Refinement(observations, tree, start).run(start, tolerance, effort, observer);
    }

    private Result run(double[] start, double tolerance, Effort effort, Observer observer) {
        // Neighbours first tell each other their headings.
        long rounds = Math.min(1, tree.height());
        OptionalLong onePercent = OptionalLong.empty();
        double[] errors = startErrors.clone();
        Descent descent = null;
        for (int iteration = 0; ; iteration++) {
            effort.checkpoint("refining the headings", iteration, 0);
            boolean turned = updateErrors(errors);
            double[] pull = laplacian.pull(errors);
            double excess = excess(errors, pull);
            boolean done = excess <= tolerance || iteration == MOST_ITERATIONS;
            long before = laplacian.rounds();
            if (descent == null) {
                descent = done ? null : new Descent(pull);
            } else if (!done && (turned || !descent.step())) {
                // Only these sums tell the agents that they must start afresh, which they then do in the next span.
                descent = null;
            }
            rounds += Math.max(sumRounds, laplacian.rounds() - before);
            if (onePercent.isEmpty() && excess <= 0.01) {
                onePercent = OptionalLong.of(rounds);
            }
            Supplier<double[]> headings = () -> IntStream.range(0, start.length)
                    .mapToDouble(agent -> start[agent] + correction[agent])
                    .toArray();
            observer.see(rounds, headings);
            if (done) {
                return new Result(Arrays.stream(headings.get()).boxed().toList(), rounds, onePercent, excess);
            }
        }
    }

    /** Returns whether an error has passed half a turn, which makes it another linear problem. */
    private boolean updateErrors(double[] errors) {
        boolean turned = false;
        for (int k = 0; k < errors.length; k++) {
            double error = startErrors[k] - (correction[observations.high[k]] - correction[observations.low[k]]);
            if (Math.abs(error - turns[k]) > 180) {
                turns[k] = error - Angles.wrap(error);
                turned = true;
            }
            errors[k] = error - turns[k];
        }
        return turned;
    }

    private double excess(double[] errors, double[] pull) {
        if (Arrays.stream(errors).allMatch(error -> Math.abs(error) <= NEGLIGIBLE)) {
            return 0;
        }
        double gap = tree.energy(pull) * Math.toRadians(1) * Math.toRadians(1);
        double least = observations.cost(errors) - gap;
        return least > 0 ? gap / least : Double.POSITIVE_INFINITY;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The recurrences, with M for the preconditioner. */
    private final class Descent {
        /** The residual r, then M r and L M r. */
        private final double[][] residual;
        /** The direction p, then L p, M L p and L M L p. */
        private final double[][] direction = new double[4][correction.length];

        private double firstSize;
        private double lastSize;
        private double length;

        Descent(double[] pull) {
            double[] smoothed = laplacian.roughlySolve(pull, sumRounds);
            residual = new double[][] {pull, smoothed, laplacian.times(smoothed)};
        }

        /** Returns false, and moves nothing, if rounding has spoilt the recurrences. */
        boolean step() {
            double size = dot(residual[0], residual[1]);
            double curvature = dot(residual[2], residual[1]);
            double[] ahead = laplacian.roughlySolve(residual[2], sumRounds);
            double[][] fresh = {residual[1], residual[2], ahead, laplacian.times(ahead)};
            double keep = firstSize == 0 ? 0 : size / lastSize;
            length = size / (firstSize == 0 ? curvature : curvature - keep * size / length);
            firstSize = firstSize == 0 ? size : firstSize;
            lastSize = size;
            if (!(size > EXHAUSTED * firstSize && length > 0 && Double.isFinite(length))) {
                return false;
            }
            for (int i = 0; i < correction.length; i++) {
                for (int order = 0; order < direction.length; order++) {
                    direction[order][i] = fresh[order][i] + keep * direction[order][i];
                }
                correction[i] += length * direction[0][i];
                for (int order = 0; order < residual.length; order++) {
                    residual[order][i] -= length * direction[order + 1][i];
                }
            }
            return true;
        }
    }
}
