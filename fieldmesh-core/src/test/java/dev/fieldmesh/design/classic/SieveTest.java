package dev.fieldmesh.design.classic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.Samples;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.plan.Goal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SieveTest {
    @Test
    void cornerPolynomialsAreThoseOfEachCornersMatrix() {
        SplittableRandom random = new SplittableRandom(8);
        for (int tried = 0; tried < 60; tried++) {
            int size = 3 + random.nextInt(12);
            SmallField field = new SmallField(new int[] {2, 3, 7, 65_521}[tried % 4]);
            WeightSpace space =
                    WeightSpace.of(Samples.connected(random, size, 5), Goal.values()[random.nextInt(2)], field);
            int[] inner = space.inner(6, some -> true);
            int[] base = new int[size * size];
            space.draw(space.outer(inner), random, base);
            HessenbergPolynomials plain = new HessenbergPolynomials(field, size);
            int[] whole = CornerPolynomials.of(space, inner, base, 0, plain.of(base), size);
            int[] minor = CornerPolynomials.of(space, inner, base, 1, plain.withoutFirstAgent(), size);
            int[] matrix = new int[base.length];
            for (int corner = 0; corner < 1 << inner.length; corner++) {
                int bits = corner;
                space.place(
                        base,
                        inner,
                        IntStream.range(0, inner.length).map(i -> bits >> i & 1).toArray(),
                        matrix);
                assertThat(Arrays.copyOfRange(whole, corner * size, (corner + 1) * size))
                        .isEqualTo(Arrays.copyOf(plain.of(matrix), size));
                assertThat(Arrays.copyOfRange(minor, corner * size, (corner + 1) * size))
                        .isEqualTo(Arrays.copyOf(plain.withoutFirstAgent(), size));
            }
        }
    }

    /** The lowest and the highest coefficients are those that the sieve promises. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5, 11})
    void sidesThatPassJoinToAMatrixWithSomeCoefficientsRight(int prime) {
        SmallField field = new SmallField(prime);
        int[] targets = {1, prime - 1, 1};
        List<int[]> left = passing(field, "grid:2x3", new Sieve(targets, true));
        List<int[]> right = passing(field, "wheel:5", new Sieve(targets, false));
        for (int i = 0; i < 8; i++) {
            int[] joined = new int[100];
            for (int cell = 0; cell < 36; cell++) {
                joined[cell / 6 * 10 + cell % 6] = left.get(i)[cell];
            }
            int[] places = {0, 6, 7, 8, 9};
            for (int cell = 0; cell < 25; cell++) {
                joined[places[cell / 5] * 10 + places[cell % 5]] = right.get(i)[cell];
            }
            joined[0] = Math.floorMod(left.get(i)[0] + right.get(i)[0] - 1, prime);
            int[] polynomial = new HessenbergPolynomials(field, 10).of(joined);
            assertThat(new int[] {polynomial[1], polynomial[8], polynomial[9]}).containsOnly(0);
        }
    }

    private static List<int[]> passing(SmallField field, String network, Sieve sieve) {
        WeightSpace space = WeightSpace.of(Generators.of(network), Goal.AVERAGE, field);
        SideListing side = new SideListing(space, IntStream.range(0, space.size).toArray(), sieve, 1e7, 1e4, 1);
        List<int[]> found = new ArrayList<>();
        side.list(0, (number, matrix) -> {
            int[] again = new int[matrix.length];
            side.fill(number, again);
            assertThat(again).isEqualTo(matrix);
            found.add(again);
            return found.size() == 8;
        });
        return found;
    }
}
