package dev.fieldmesh.design.classic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.Samples;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.MatrixCount;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Goal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ListingTest {
    /** Tries every value in every allowed cell, in the order of a dictionary, and takes powers. */
    private static List<SparseMatrix> byBruteForce(Topology network, Goal goal, int prime, boolean selfLoops) {
        int size = network.size();
        int[] cells = IntStream.range(0, size * size)
                .filter(cell -> cell / size == cell % size ? selfLoops : network.sends(cell % size, cell / size))
                .toArray();
        List<SparseMatrix> found = new ArrayList<>();
        long[][] rows = new long[size][size];
        for (int number = 0; number < Math.pow(prime, cells.length); number++) {
            for (int i = cells.length - 1, rest = number; i >= 0; i--, rest /= prime) {
                rows[cells[i] / size][cells[i] % size] = rest % prime;
            }
            if (Arrays.stream(rows).allMatch(row -> Arrays.stream(row).sum() % prime == 1)
                    && reaches(goal, Samples.matrix(prime, rows))) {
                found.add(Samples.matrix(prime, rows));
            }
        }
        return found;
    }

    private static boolean reaches(Goal goal, SparseMatrix matrix) {
        long[] shares = new long[matrix.size()];
        for (int agent = 0; agent < shares.length; agent++) {
            long[] state = new long[shares.length];
            state[agent] = 1;
            for (int round = 0; round < shares.length; round++) {
                state = matrix.times(state);
            }
            if (Arrays.stream(state).distinct().count() > 1) {
                return false;
            }
            shares[agent] = state[0];
        }
        return goal == Goal.CONSENSUS || Arrays.stream(shares).distinct().count() == 1;
    }

    @Test
    void listsAndCountsWithoutSelfLoopsMatchBruteForce() {
        SplittableRandom random = new SplittableRandom(5);
        int listed = 0;
        for (int trial = 0; trial < 96; trial++) {
            int size = 1 + trial % 4;
            int prime = size == 4 ? 2 : size == 3 ? 2 + random.nextInt(2) : 3 + 2 * random.nextInt(3);
            Topology network = random.nextBoolean()
                    ? Samples.connected(random, size, random.nextInt(3))
                    : Samples.stronglyConnected(random, size, random.nextInt(4));
            for (Goal goal : Goal.values()) {
                DesignOptions options = DesignOptions.defaults().withGoal(goal).withPrime(prime);
                List<SparseMatrix> expected = byBruteForce(network, goal, prime, true);
                assertThat(MatrixCount.of(network, options).matrices()).isEqualTo(expected);
                assertThat(MatrixCount.of(network, options.withoutSelfLoops()).count())
                        .contains(BigInteger.valueOf(
                                byBruteForce(network, goal, prime, false).size()));
                listed += expected.size();
            }
        }
        assertThat(listed).isGreaterThan(500);
    }

    @Test
    void symmetricCopiesAreListedToo() {
        assertThat(MatrixCount.of(
                                Generators.of("grid:2x3"),
                                DesignOptions.defaults().withPrime(5))
                        .matrices())
                .hasSize(344)
                .doesNotHaveDuplicates()
                .allMatch(matrix -> reaches(Goal.AVERAGE, matrix));
    }
}
