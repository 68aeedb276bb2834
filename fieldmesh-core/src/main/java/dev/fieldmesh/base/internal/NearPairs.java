package dev.fieldmesh.base.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
            // Three cells along the first axis have consecutive keys, so one step stands for such a row of them.
            if (axis > 0) {
                steps = steps.stream()
                        .flatMap(step -> Stream.of(step - unit, step, step + unit))
                        .toList();
            }
        }
        // In the order of their cells, the points that are compared lie side by side in memory.
        int[] order = sortedBy(cellOf);
        long[] cells = new long[size];
        Arrays.setAll(cells, i -> cellOf[order[i]]);
        double[][] sorted = new double[axes.length][size];
        for (int axis = 0; axis < axes.length; axis++) {
            double[] coordinates = axes[axis];
            Arrays.setAll(sorted[axis], i -> coordinates[order[i]]);
        }
        long[] rows = steps.stream()
                .mapToLong(Long::longValue)
                .filter(step -> step <= 0)
                .toArray();
        int[] rowStart = new int[rows.length];
        for (int point = 0; point < size; point++) {
            for (int row = 0; row < rows.length; row++) {
                long middle = cells[point] + rows[row];
                while (cells[rowStart[row]] < middle - 1) {
                    rowStart[row]++;
                }
                for (int other = rowStart[row]; other < point && cells[other] <= middle + 1; other++) {
                    double squared = 0;
                    for (double[] axis : sorted) {
                        squared += (axis[point] - axis[other]) * (axis[point] - axis[other]);
                    }
                    if (squared <= range * range) {
                        visitor.visit(Math.min(order[other], order[point]), Math.max(order[other], order[point]));
                    }
                }
            }
        }
    }

    /** The indices in the order of their keys, by a radix sort that takes one axis at a time. */
    private static int[] sortedBy(long[] keys) {
        int[] order = IntStream.range(0, keys.length).toArray();
        long used = Arrays.stream(keys).reduce(0, (a, b) -> a | b);
        int mask = (1 << CELL_BITS) - 1;
        for (int shift = 0; shift < 3 * CELL_BITS && used >>> shift != 0; shift += CELL_BITS) {
            int[] start = new int[(int) (used >>> shift & mask) + 2];
            for (long key : keys) {
                start[(int) (key >>> shift & mask) + 1]++;
            }
            for (int i = 1; i < start.length; i++) {
                start[i] += start[i - 1];
            }
            int[] next = new int[keys.length];
            for (int index : order) {
                next[start[(int) (keys[index] >>> shift & mask)]++] = index;
            }
            order = next;
        }
        return order;
    }
}
