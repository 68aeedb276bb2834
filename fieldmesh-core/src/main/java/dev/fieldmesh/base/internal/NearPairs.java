package dev.fieldmesh.base.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds the pairs of points within a distance, by comparing only points in neighbouring cells of a grid. */
public final class NearPairs {
    /** Takes one pair, smaller number first. */
    public interface Visitor {
        void visit(int a, int b);
    }

    private static final int CELL_BITS = 21;

    private NearPairs() {}

    /** Visits each pair once. {@code axes} holds the points' coordinates along each of up to three axes. */
    public static void visit(double[][] axes, double range, Visitor visitor) {
        int size = axes[0].length;
        long[] cellOf = new long[size];
        List<Long> steps = List.of(0L);
        for (int axis = 0; axis < axes.length; axis++) {
            double low = Arrays.stream(axes[axis]).min().orElse(0);
            double extent = Arrays.stream(axes[axis]).max().orElse(0) - low;
            double side = Math.max(range * 1.000001, extent / (1 << (CELL_BITS - 1)));
            long unit = 1L << (CELL_BITS * axis);
            for (int point = 0; point < size; point++) {
                cellOf[point] += unit * (1 + (long) ((axes[axis][point] - low) / side));
            }
            steps = steps.stream()
                    .flatMap(step -> Stream.of(step - unit, step, step + unit))
                    .toList();
        }
        // Scrambled keys spread over the table; neighbouring cells would otherwise share hash codes.
        long scramble = 0x9E3779B97F4A7C15L;
        Map<Long, Integer> lastInCell = new HashMap<>();
        int[] previous = new int[size];
        for (int point = 0; point < size; point++) {
            for (long step : steps) {
                for (int other = lastInCell.getOrDefault((cellOf[point] + step) * scramble, -1);
                        other >= 0;
                        other = previous[other]) {
                    double squared = 0;
                    for (double[] axis : axes) {
                        squared += (axis[point] - axis[other]) * (axis[point] - axis[other]);
                    }
                    if (squared <= range * range) {
                        visitor.visit(other, point);
                    }
                }
            }
            previous[point] = Objects.requireNonNullElse(lastInCell.put(cellOf[point] * scramble, point), -1);
        }
    }
}
