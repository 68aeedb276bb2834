package dev.fieldmesh.base.internal;

import java.util.stream.IntStream;

/** Shares a loop among the cores when it is long enough to repay waking them. */
public final class Parallel {
    /** Does the part of a loop from {@code from} to before {@code to}. */
    public interface Part {
        void run(int from, int to);
    }

    private static final long LEAST_SHARED_WORK = 250_000;
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    private Parallel() {}

    /** {@code work} estimates the multiplications of the whole loop. */
    public static void over(int size, long work, Part part) {
        int parts = (int) Math.min(Math.min(size, 4L * CORES), 2 * work / LEAST_SHARED_WORK);
        if (CORES == 1 || parts < 2) {
            part.run(0, size);
        } else {
            IntStream.range(0, parts)
                    .parallel()
                    .forEach(i -> part.run((int) ((long) size * i / parts), (int) ((long) size * (i + 1) / parts)));
        }
    }
}
