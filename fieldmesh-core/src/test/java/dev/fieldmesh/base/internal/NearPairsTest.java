package dev.fieldmesh.base.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class NearPairsTest {
    @Test
    void findsEachPairThatComparingAllPairsFinds() {
        SplittableRandom random = new SplittableRandom(4);
        for (int trial = 0; trial < 60; trial++) {
            int size = random.nextInt(80);
            double[][] axes = new double[1 + trial % 3][];
            Arrays.setAll(
                    axes, axis -> random.ints(size, -6, 6).asDoubleStream().toArray());
            double range = trial % 5 * 1.5;
            List<List<Integer>> expected = new ArrayList<>();
            for (int a = 0; a < size; a++) {
                for (int b = a + 1; b < size; b++) {
                    double squared = 0;
                    for (double[] axis : axes) {
                        squared += (axis[a] - axis[b]) * (axis[a] - axis[b]);
                    }
                    if (squared <= range * range) {
                        expected.add(List.of(a, b));
                    }
                }
            }
            List<List<Integer>> found = new ArrayList<>();
            NearPairs.visit(axes, range, (a, b) -> found.add(List.of(a, b)));
            found.sort(
                    Comparator.<List<Integer>>comparingInt(pair -> pair.get(0)).thenComparingInt(pair -> pair.get(1)));
            assertThat(found).isEqualTo(expected);
        }
    }
}
