package dev.fieldmesh.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fieldmesh.Samples;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.compare.Usage;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PeersTest {
    private static final NumberCoding FULL = new NumberCoding.Floating();

    private static double[][] randomState(SplittableRandom random, int size) {
        return new double[][] {random.doubles(size).toArray()};
    }

    /** The Euclidean distance from the mean. */
    private static double disagreement(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Math.sqrt(Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum());
    }

    /** The ascending eigenvalues of a weighted Laplacian, by Jacobi's rotations on the dense matrix. */
    private static double[] eigenvalues(Topology network, ToDoubleBiFunction<Integer, Integer> weight) {
        int size = network.size();
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                if (network.sends(i, j)) {
                    matrix[i][j] = -weight.applyAsDouble(i, j);
                    matrix[i][i] -= matrix[i][j];
                }
            }
        }
        for (int sweep = 0; sweep < 12; sweep++) {
            for (int p = 0; p < size; p++) {
                for (int q = p + 1; q < size; q++) {
                    rotate(matrix, p, q);
                }
            }
        }
        return IntStream.range(0, size).mapToDouble(i -> matrix[i][i]).sorted().toArray();
    }

    private static void rotate(double[][] matrix, int p, int q) {
        if (Math.abs(matrix[p][q]) < 1e-15) {
            return;
        }
        double angle = Math.atan(2 * matrix[p][q] / (matrix[q][q] - matrix[p][p])) / 2;
        double cosine = Math.cos(angle);
        double sine = Math.sin(angle);
        for (double[] row : matrix) {
            double kept = row[p];
            row[p] = cosine * kept - sine * row[q];
            row[q] = sine * kept + cosine * row[q];
        }
        for (int column = 0; column < matrix.length; column++) {
            double kept = matrix[p][column];
            matrix[p][column] = cosine * kept - sine * matrix[q][column];
            matrix[q][column] = sine * kept + cosine * matrix[q][column];
        }
    }

    @Test
    void metropolisConvergesAtTheRateOfItsSecondEigenvalue() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 30; trial++) {
            Topology network = Samples.connected(random, 8 + random.nextInt(16), random.nextInt(8));
            double[] spectrum =
                    eigenvalues(network, (i, j) -> 1.0 / (1 + Math.max(network.degree(i), network.degree(j))));
            double rate = Math.max(1 - spectrum[1], spectrum[spectrum.length - 1] - 1);
            Metropolis peer = new Metropolis(new Pairs(network), Outages.NONE);
            double[][] state = randomState(random, network.size());
            double shrinking = 0;
            // Rescaling keeps the slowest mode far above rounding for as long as the others take to die.
            for (int round = 0; round < 5000; round++) {
                double mean = Arrays.stream(state[0]).average().orElseThrow();
                double size = disagreement(state[0]);
                Arrays.setAll(state[0], agent -> (state[0][agent] - mean) / size);
                peer.advance(state, FULL);
                shrinking = disagreement(state[0]);
            }
            assertThat(shrinking).isCloseTo(rate, within(1e-6));
        }
    }

    @Test
    void theSpectrumMatchesDenseEigenvalues() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 60; trial++) {
            Topology network = Samples.connected(random, 2 + random.nextInt(30), random.nextInt(40));
            double[] expected = eigenvalues(network, (i, j) -> 1);
            Spectrum found = Spectrum.of(new Pairs(network), 10_000, Effort.unlimited());
            assertThat(found.second()).isCloseTo(expected[1], within(1e-8));
            assertThat(found.largest()).isCloseTo(expected[expected.length - 1], within(1e-8));
        }
    }

    @Test
    void theSpectrumMatchesClosedForms() {
        double path = 2 * Math.cos(Math.PI / 1000);
        double grid = 2 * Math.cos(Math.PI / 30);
        Map.of(
                        "path:1000",
                        new Spectrum(2 - path, 2 + path),
                        "grid:30x30",
                        new Spectrum(2 - grid, 4 + 2 * grid),
                        "star:500",
                        new Spectrum(1, 500),
                        "complete:40",
                        new Spectrum(40, 40),
                        "hypercube:8",
                        new Spectrum(2, 16))
                .forEach((name, expected) -> {
                    Spectrum found = Spectrum.of(new Pairs(Generators.of(name)), 100_000, Effort.unlimited());
                    assertThat(found.second()).as(name).isCloseTo(expected.second(), withinPercentage(1e-4));
                    assertThat(found.largest()).as(name).isCloseTo(expected.largest(), withinPercentage(1e-6));
                });
    }

    @Test
    void chebyshevShrinksTheSlowestModeByItsPolynomial() {
        int size = 40;
        Pairs pairs = new Pairs(Generators.of("path:" + size));
        Chebyshev peer = new Chebyshev(pairs, Spectrum.of(pairs, 1000, Effort.unlimited()), 1);
        double[][] state = {
            IntStream.range(0, size)
                    .mapToDouble(i -> Math.cos(Math.PI * (i + 0.5) / size))
                    .toArray()
        };
        double start = disagreement(state[0]);
        double point = 1 / Math.cos(Math.PI / size);
        double growth = Math.log(point + Math.sqrt(point * point - 1));
        for (int round = 1; round <= 150; round++) {
            peer.advance(state, FULL);
            assertThat(disagreement(state[0])).isCloseTo(start / Math.cosh(round * growth), withinPercentage(1e-3));
        }
    }

    @Test
    void everyPeerConservesItsMassEvenWithCoarseMessages() {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 40; trial++) {
            int size = 2 + random.nextInt(20);
            Pairs pairs = new Pairs(Samples.connected(random, size, random.nextInt(10)));
            NumberCoding word = trial % 2 == 0 ? FULL : new NumberCoding.Fixed(4, 0, 1);
            for (RealValuedMethod peer : List.of(
                    new PushSum(Samples.stronglyConnected(random, size, random.nextInt(10)), Outages.NONE),
                    new Metropolis(pairs, Outages.NONE),
                    new Gossip(pairs, Outages.NONE, trial),
                    new Chebyshev(pairs, Spectrum.of(pairs, 1000, Effort.unlimited()), 1))) {
                double[][] state = randomState(random, size);
                double[] start = state[0].clone();
                for (int round = 0; round < 100; round++) {
                    peer.advance(state, word);
                    assertThat(Arrays.stream(state[0]).sum())
                            .isCloseTo(Arrays.stream(start).sum(), within(1e-10));
                }
                if (word.bits() == Double.SIZE) {
                    assertThat(state[0]).isNotEqualTo(start);
                }
            }
        }
    }

    @Test
    void pushSumWeightsSettleInProportionToDegreePlusOne() {
        Topology star = Generators.of("star:5");
        double[][] state = {{1, 1, 1, 1, 1}};
        PushSum peer = new PushSum(star, Outages.NONE);
        for (int round = 0; round < 100; round++) {
            peer.advance(state, FULL);
        }
        assertThat(state[0])
                .containsExactly(new double[] {25 / 13.0, 10 / 13.0, 10 / 13.0, 10 / 13.0, 10 / 13.0}, within(1e-12));
    }

    @Test
    void gossipAveragesAMaximalSetOfNeighbouringPairs() {
        SplittableRandom random = new SplittableRandom(4);
        Topology network = Samples.connected(random, 25, 20);
        Pairs pairs = new Pairs(network);
        Gossip peer = new Gossip(pairs, Outages.NONE, 1);
        long[] exchanges = new long[25];
        for (int round = 1; round <= 100; round++) {
            double[][] state = randomState(random, 25);
            double[] before = state[0].clone();
            peer.advance(state, FULL);
            for (int link = 0; link < pairs.low.length; link++) {
                int a = pairs.low[link];
                int b = pairs.high[link];
                assertThat(state[0][a] != before[a] || state[0][b] != before[b]).isTrue();
            }
            for (int agent = 0; agent < 25; agent++) {
                int self = agent;
                if (state[0][agent] != before[agent]) {
                    exchanges[agent]++;
                    assertThat(IntStream.range(0, 25)
                                    .filter(other -> network.sends(self, other)
                                            && Math.abs(state[0][self] - (before[self] + before[other]) / 2) < 1e-14))
                            .hasSize(1);
                }
                assertThat(peer.messages(agent, round)).isEqualTo(exchanges[agent]);
            }
        }
    }

    /** A uniformly random perfect matching of n agents leaves (n - 2) / (2(n - 1)) of the variance, on average. */
    @Test
    void gossipOnACompleteNetworkHasItsExpectedRate() {
        SplittableRandom random = new SplittableRandom(5);
        Gossip peer = new Gossip(new Pairs(Generators.of("complete:10")), Outages.NONE, 1);
        double[] start = randomState(random, 10)[0];
        double left = 0;
        for (int trial = 0; trial < 10_000; trial++) {
            double[][] state = {start.clone()};
            peer.advance(state, FULL);
            left += Math.pow(disagreement(state[0]) / disagreement(start), 2) / 10_000;
        }
        assertThat(left).isCloseTo(8 / 18.0, within(0.01));
    }

    @Test
    void aFixedWordHasNoMoreValuesThanItsBitsAllow() {
        NumberCoding word = new NumberCoding.Fixed(3, -1, 6);
        assertThat(DoubleStream.iterate(-5, value -> value < 10, value -> value + 0.01)
                        .map(word::sent)
                        .distinct())
                .containsExactly(-1.0, 0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0);
    }

    @Test
    void floodingTakesTheDiameterAndSendsWhatDistancesSay() {
        SplittableRandom random = new SplittableRandom(6);
        for (int trial = 0; trial < 30; trial++) {
            int size = 2 + random.nextInt(80);
            Topology network = trial % 2 == 0
                    ? Samples.connected(random, size, random.nextInt(30))
                    : Samples.stronglyConnected(random, size, random.nextInt(30));
            int[][] distance = Samples.distances(network);
            int diameter =
                    Arrays.stream(distance).flatMapToInt(Arrays::stream).max().orElseThrow();
            Set<List<Integer>> messages = new HashSet<>();
            long[] rows = new long[size];
            for (int from = 0; from < size; from++) {
                for (int i = 0; i < network.degree(from); i++) {
                    int to = network.neighbour(from, i);
                    for (int[] hops : distance) {
                        if (hops[from] < diameter && !(network.sends(to, from) && hops[to] == hops[from] - 1)) {
                            messages.add(List.of(from, to, hops[from]));
                            rows[from]++;
                        }
                    }
                }
            }
            long itemBits = 10L + BigInteger.valueOf(size - 1).bitLength();
            Usage usage = Flooding.run(network, 0, 10, 0, Outages.NONE, 1, Effort.unlimited())
                    .usage()
                    .orElseThrow();
            assertThat(usage.rounds()).isEqualTo(diameter);
            assertThat(usage.messages()).isEqualTo(messages.size());
            assertThat(usage.bits()).isEqualTo(Arrays.stream(rows).sum() * itemBits);
            assertThat(usage.busiestBits()).isEqualTo(Arrays.stream(rows).max().orElseThrow() * itemBits);
        }
    }
}
