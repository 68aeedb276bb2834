package dev.fieldmesh.design;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.Fieldmesh;
import dev.fieldmesh.Samples;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.field.Polynomial;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.field.Primes;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.BreadthFirstSearch;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.internal.Settling;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstructionsTest {
    private final SplittableRandom random = new SplittableRandom(5);

    private static Design.Found design(Topology network, Method method, long prime) {
        return Fieldmesh.design(
                        network,
                        DesignOptions.defaults()
                                .withMethod(method)
                                .withPrime(prime)
                                .withGoal(method == Method.LEADER ? Goal.CONSENSUS : Goal.AVERAGE))
                .orElseThrow();
    }

    private Topology anyNetwork(int trial, boolean oneWay) {
        int size = trial < 8 ? 1 + trial % 2 : 1 + random.nextInt(24);
        int extra = trial % 3 == 0 ? 0 : random.nextInt(3 * size);
        return oneWay ? Samples.stronglyConnected(random, size, extra) : Samples.connected(random, size, extra);
    }

    private void assertSums(Topology network, Plan plan) {
        long[] readings = random.longs(network.size(), 0, plan.field().prime()).toArray();
        BigInteger prime = BigInteger.valueOf(plan.field().prime());
        BigInteger sum = Arrays.stream(readings)
                .mapToObj(BigInteger::valueOf)
                .reduce(BigInteger.ZERO, BigInteger::add)
                .mod(prime);
        long[] end = Samples.plainRun(plan, readings, plan.rounds());
        for (int agent = 0; agent < network.size(); agent++) {
            assertThat(BigInteger.valueOf(end[agent])
                            .multiply(BigInteger.valueOf(plan.outputScale()))
                            .mod(prime))
                    .isEqualTo(sum);
        }
        assertOnLinks(network, plan);
    }

    private static void assertOnLinks(Topology network, Plan plan) {
        for (int round = 0; round < plan.distinctRounds(); round++) {
            plan.forEachWeight(
                    round,
                    (row, column, weight) -> assertThat(plan.owner(row) == plan.owner(column)
                                    || network.sends(plan.owner(column), plan.owner(row)))
                            .isTrue());
        }
    }

    @Test
    void echoEndsAtTheSumOnAnyNetworkAndPrime() {
        for (int trial = 0; trial < 400; trial++) {
            Topology network = anyNetwork(trial, trial % 4 > 1);
            Design.Found found =
                    design(network, Method.ECHO, Samples.anyField(random).prime());
            assertSums(network, found.plan());
            int[][] hops = Samples.distances(network);
            int bestRoot = IntStream.range(0, hops.length)
                    .map(root -> Arrays.stream(hops[root]).max().orElseThrow()
                            + Arrays.stream(hops)
                                    .mapToInt(row -> row[root])
                                    .max()
                                    .orElseThrow())
                    .min()
                    .orElseThrow();
            assertThat(found.roundsLowerBound())
                    .isEqualTo(Arrays.stream(hops)
                            .flatMapToInt(Arrays::stream)
                            .max()
                            .orElseThrow());
            assertThat(found.plan().rounds()).isBetween(found.roundsLowerBound(), bestRoot);
        }
    }

    @ParameterizedTest
    @CsvSource({"complete:6,3,2", "complete:6,5,1", "path:4,2,4", "path:4,3,3", "ring:9,3,8", "path:2,2,2"})
    void echoAvoidsACoreThatThePrimeDivides(String name, long prime, int rounds) {
        Plan plan = design(Generators.of(name), Method.ECHO, prime).plan();
        assertThat(plan.rounds()).isEqualTo(rounds);
        assertSums(Generators.of(name), plan);
    }

    @Test
    void echoFindsACliqueCoreWheneverBruteForceDoes() {
        for (int trial = 0; trial < 500; trial++) {
            int size = 2 + random.nextInt(9);
            Topology network = Samples.connected(random, size, random.nextInt(2 * size));
            long prime = Samples.PRIMES[random.nextInt(3)];
            int[][] hops = Samples.distances(network);
            int fewest = Integer.MAX_VALUE;
            for (long set = 1; set < 1 << size; set++) {
                int[] core = BitSet.valueOf(new long[] {set}).stream().toArray();
                if (core.length % prime != 0
                        && Arrays.stream(core).allMatch(a -> Arrays.stream(core).allMatch(b -> hops[a][b] <= 1))) {
                    int height = Arrays.stream(hops)
                            .mapToInt(row ->
                                    Arrays.stream(core).map(a -> row[a]).min().orElseThrow())
                            .max()
                            .orElseThrow();
                    fewest = Math.min(fewest, 2 * height + (core.length > 1 ? 1 : 0));
                }
            }
            assertThat(design(network, Method.ECHO, prime).plan().rounds()).isEqualTo(fewest);
        }
    }

    @Test
    void foldEndsAtTheSumWithOneRegisterEach() {
        for (int trial = 0; trial < 150; trial++) {
            Topology network = anyNetwork(trial, false);
            Plan plan = design(network, Method.FOLD, trial % 2 == 0 ? Primes.above(network.size() + 4) : Primes.LARGEST)
                    .plan();
            assertThat(plan.registers()).isEqualTo(network.size());
            assertSums(network, plan);
        }
    }

    @Test
    void leaderEndsAtItsRootsValueAfterTheRadius() {
        for (int trial = 0; trial < 200; trial++) {
            Topology network = anyNetwork(trial, trial % 4 > 1);
            Design.Found found =
                    design(network, Method.LEADER, Samples.anyField(random).prime());
            long[] values = random.longs(network.size(), 0, found.plan().field().prime())
                    .toArray();
            assertThat(Samples.plainRun(found.plan(), values, found.plan().rounds()))
                    .containsOnly(values[found.core().get(0)]);
            assertThat(found.plan().rounds())
                    .isEqualTo(Arrays.stream(Samples.distances(network))
                            .mapToInt(row -> Arrays.stream(row).max().orElseThrow())
                            .min()
                            .orElseThrow());
            assertOnLinks(network, found.plan());
        }
    }

    @Test
    void echoOnAPathOfFiveFollowsTheWorkedExample() {
        Plan plan = design(Generators.of("path:5"), Method.ECHO, 11).plan();
        long[] start = {3, 0, 1, 2, 1};
        assertThat(Samples.plainRun(plan, start, 1)).containsExactly(0, 4, 3, 2, 2, 0, 1, 2);
        assertThat(Samples.plainRun(plan, start, 2)).containsExactly(4, 3, 7, 3, 2, 4, 3, 2);
        assertThat(Samples.plainRun(plan, start, 3)).containsExactly(3, 7, 7, 7, 3, 3, 7, 3);
        assertThat(Samples.plainRun(plan, start, 4)).startsWith(7, 7, 7, 7, 7);
    }

    @Test
    void foldOnATreeOfFiveFollowsTheWorkedExample() {
        PrimeField field = PrimeField.of(11);
        Topology tree = Topology.builder()
                .link("a", "b")
                .link("c", "b")
                .link("d", "b")
                .link("e", "d")
                .build();
        Map<Integer, Polynomial> draws =
                Map.of(1, Polynomial.of(field, 7, 1), 0, Polynomial.of(field, 7), 2, Polynomial.of(field, 1));
        Plan plan = new FoldTree(field, tree, new BreadthFirstSearch(tree).from(1))
                .solve((agent, degree, monic) -> draws.get(agent), Effort.unlimited())
                .orElseThrow();
        Matrix matrix = plan.matrix().orElseThrow();
        assertThat(matrix.expanded().toRows()).isEqualTo(new long[][] {
            {0, 1, 0, 0, 0}, {7, 8, 1, 7, 0}, {0, 1, 0, 0, 0}, {0, 5, 0, 9, 9}, {0, 0, 0, 6, 6}
        });
        assertThat(IntStream.range(0, 5).mapToLong(plan::inputScale)).containsExactly(8L, 1L, 1L, 7L, 1L);
        assertThat(plan.outputScale()).isEqualTo(7);
        assertThat(Settling.rounds(matrix, 5, random, Effort.unlimited())).hasValue(3);
    }

    @Test
    void foldPointsToEchoWhereItCannotWork() {
        DesignOptions fold = DesignOptions.defaults().withMethod(Method.FOLD);
        assertThat(Fieldmesh.design(Generators.of("path:4"), fold.withPrime(3)))
                .isInstanceOf(Design.GaveUp.class)
                .asString()
                .contains("Method.ECHO");
        assertThat(Fieldmesh.design(Generators.of("ring:4", true, 1), fold))
                .isInstanceOf(Design.Impossible.class)
                .asString()
                .contains("Method.ECHO");
    }

    @Test
    void aPathOfAMillionNeedsNoDeepStack() {
        assertThat(Fieldmesh.design(Generators.of("path:1000000")).rounds()).isEqualTo(999_999);
        assertThat(Fieldmesh.design(Generators.of("ring:300000", true, 1)).rounds())
                .isEqualTo(2 * 299_999);
    }

    @Test
    void gatherEndsAtTheSumWithTwoMessagesForEachAgentButTheRoot() {
        for (int trial = 0; trial < 200; trial++) {
            Topology network = anyNetwork(trial, trial % 4 > 1);
            Plan plan = design(network, Method.GATHER, Samples.anyField(random).prime())
                    .plan();
            assertSums(network, plan);
            assertThat(plan.cost(1).messages()).isEqualTo(2L * (network.size() - 1));
        }
    }
}
