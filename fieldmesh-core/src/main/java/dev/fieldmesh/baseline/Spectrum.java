package dev.fieldmesh.baseline;

import dev.fieldmesh.base.Effort;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The ends of a connected network's Laplacian spectrum, apart from its 0.
 *
 * <p>They come from the Lanczos iteration, which needs only the links and three vectors. Its loss of orthogonality
 * repeats eigenvalues but moves neither end.
 */
record Spectrum(double second, double largest) {
    private static final double SETTLED = 1e-9;
    private static final int FIRST_CHECK = 16;

    /** Stops after about {@code mostSteps}, with ends that may then lie a little inside the true ones. */
    static Spectrum of(Pairs pairs, int mostSteps, Effort effort) {
        int size = pairs.network.size();
        if (size == 1) {
            return new Spectrum(1, 1);
        }
        double[] current = new SplittableRandom(1).doubles(size).toArray();
        double[] other = new double[size];
        double[] diagonal = new double[FIRST_CHECK];
        double[] beside = new double[FIRST_CHECK];
        normalise(current);
        Spectrum last = new Spectrum(0, 0);
        double length = 0;
        for (int step = 0; ; step++) {
            effort.checkpoint("finding eigenvalues", step, 0);
            for (int agent = 0; agent < size; agent++) {
                other[agent] *= -length;
            }
            pairs.addLaplacian(1, current, other);
            beside[step] = length;
            diagonal[step] = dot(current, other);
            for (int agent = 0; agent < size; agent++) {
                other[agent] -= diagonal[step] * current[agent];
            }
            length = normalise(other);
            double[] spare = current;
            current = other;
            other = spare;
            boolean exhausted = length <= SETTLED * diagonal[0];
            if (exhausted || step + 1 == diagonal.length) {
                Spectrum found = new Spectrum(
                        eigenvalue(diagonal, beside, step + 1, 0, size),
                        eigenvalue(diagonal, beside, step + 1, step, size));
                if (exhausted || step >= mostSteps || found.isCloseTo(last)) {
                    return found;
                }
                last = found;
                diagonal = Arrays.copyOf(diagonal, 2 * diagonal.length);
                beside = Arrays.copyOf(beside, diagonal.length);
            }
        }
    }

    /** The weight that, given to every link, converges fastest. */
    double bestWeight() {
        return 2 / (second + largest);
    }

    /** The factor by which that weight shrinks the disagreement in each round. */
    double rate() {
        return (largest - second) / (largest + second);
    }

    private boolean isCloseTo(Spectrum other) {
        return Math.abs(second - other.second) <= 1e-6 * second
                && Math.abs(largest - other.largest) <= SETTLED * largest;
    }

    /** Removes the mean, scales to length 1, and returns the length before scaling. */
    private static double normalise(double[] vector) {
        double mean = Arrays.stream(vector).sum() / vector.length;
        Arrays.setAll(vector, i -> vector[i] - mean);
        double length = Math.sqrt(dot(vector, vector));
        Arrays.setAll(vector, i -> vector[i] / length);
        return length;
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    /** The eigenvalue of a tridiagonal matrix that has {@code rank} others below it, by bisection on Sturm's count. */
    private static double eigenvalue(double[] diagonal, double[] beside, int size, int rank, double ceiling) {
        double low = 0;
        double high = ceiling + 1;
        for (int halving = 0; halving < 100; halving++) {
            double middle = (low + high) / 2;
            int below = 0;
            double pivot = 1;
            for (int i = 0; i < size; i++) {
                pivot = diagonal[i] - middle - beside[i] * beside[i] / pivot;
                below += pivot < 0 ? 1 : 0;
            }
            if (below > rank) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
