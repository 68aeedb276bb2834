package dev.fieldmesh.pose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fieldmesh.Fieldmesh;
import dev.fieldmesh.Samples;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.field.Primes;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.pose.internal.Angles;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HeadingsTest {
    private static final PoseOptions PAPER = PoseOptions.defaults().withRefinement(false);

    private static Plan consensusPlan(Topology network, SplittableRandom random) {
        Method method = List.of(Method.FOLD, Method.ECHO, Method.LEADER).get(random.nextInt(3));
        long prime = new long[] {101, 65_537, Primes.LARGEST}[random.nextInt(3)];
        return Fieldmesh.design(
                        network,
                        DesignOptions.defaults()
                                .withMethod(method)
                                .withPrime(prime)
                                .withSeed(random.nextLong())
                                .withGoal(method == Method.LEADER ? Goal.CONSENSUS : Goal.AVERAGE))
                .orElseThrow()
                .plan();
    }

    @Test
    void wholeConsistentStepsLeaveNoErrorUnderAnyWeights() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 150; trial++) {
            Topology network = Samples.connected(random, 2 + random.nextInt(14), random.nextInt(12));
            Plan plan = consensusPlan(network, random);
            Scene scene = Scene.of(network, plan.field(), 0, trial);
            Headings headings = Headings.of(
                    scene.measurements(),
                    PAPER.withWeights(plan).withInitial(Map.of(network.agents().get(1), BigDecimal.TEN)));
            assertThat(headings.trace().subList(headings.rounds(), headings.rounds() + 3))
                    .allMatch(round -> round.largestErrorDegrees() == 0);
            assertThat(scene.largestDeviation(headings)).isLessThan(1e-10);
            assertThat(headings.consistentInSteps()).isTrue();
        }
    }

    @Test
    void theNoiseTheoremPredictsTheRun() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 60; trial++) {
            Topology network = Samples.connected(random, 2 + random.nextInt(12), random.nextInt(12));
            Plan plan = Fieldmesh.design(
                            network,
                            DesignOptions.defaults()
                                    .withMethod(Method.FOLD)
                                    .withPrime(101)
                                    .withSeed(trial))
                    .orElseThrow()
                    .plan();
            Measurements noisy = Scene.of(network, plan.field(), 20, trial).measurements();
            List<NoiseTheorem.Link> links = noisy.list().stream()
                    .map(one -> new NoiseTheorem.Link(
                            plan.agents().indexOf(one.to()),
                            plan.agents().indexOf(one.from()),
                            Math.round(one.degrees().doubleValue() * 101 / 360)))
                    .toList();
            long[] predicted = NoiseTheorem.settledError(plan.matrix().orElseThrow(), links, Effort.unlimited());
            Headings run = Headings.of(noisy, PAPER.withWeights(plan));
            for (int k = 0; k < predicted.length; k++) {
                assertThat(predicted[k]).isEqualTo(Math.floorMod(Math.round(run.errorDegrees(k) * 101 / 360), 101));
            }
            assertThat(run.trace().get(run.rounds() + 1).changeDegrees()).isZero();
        }
    }

    @Test
    void theCameraMatrixSpreadsOneWrongStepOverAllLinks() {
        List<NoiseTheorem.Link> links = List.of(
                new NoiseTheorem.Link(0, 1, 1),
                new NoiseTheorem.Link(0, 2, 0),
                new NoiseTheorem.Link(1, 3, 0),
                new NoiseTheorem.Link(2, 3, 0));
        SparseMatrix cameras = Samples.matrix(5, Samples.CAMERAS);
        assertThat(NoiseTheorem.settledError(cameras, links, Effort.unlimited()))
                .containsExactly(1, 4, 2, 3);
        assertThatThrownBy(() -> NoiseTheorem.settledError(cameras, links.subList(0, 3), Effort.unlimited()))
                .isInstanceOf(BadInputException.class);
    }

    @Test
    void refinementMatchesCentralLeastSquares() {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 150; trial++) {
            Topology network = Samples.connected(random, 2 + random.nextInt(40), 1 + random.nextInt(40));
            Scene scene = Scene.of(network, PrimeField.of(65_537), 3, trial);
            Measurements weighted = Measurements.of(scene.measurements().list().stream()
                    .map(one -> new Measurement(
                            one.from(), one.to(), one.degrees(), Math.pow(10, random.nextDouble(-2, 2))))
                    .toList());
            double[] best = leastSquares(weighted, scene.truth());
            // A coarse step must not spoil the start.
            PoseOptions options = trial % 2 == 0
                    ? PoseOptions.defaults()
                    : PoseOptions.defaults().withPrime(3);
            Headings exact = Headings.of(weighted, options.withTolerance(1e-14));
            for (int agent = 0; agent < best.length; agent++) {
                assertThat(Angles.wrap(exact.degrees(weighted.network().agents().get(agent)) - best[agent] + best[0]))
                        .isCloseTo(0, within(1e-4));
            }
            Headings rough = Headings.of(weighted, options.withTolerance(0.1));
            assertThat(rough.excess()).isLessThanOrEqualTo(0.1);
            assertThat(rough.cost()).isLessThanOrEqualTo(exact.cost() * (1 + rough.excess()) + 1e-12);
        }
    }

    /** Gaussian elimination on the normal equations, unwrapped around the truth. */
    private static double[] leastSquares(Measurements measurements, Map<String, Double> truth) {
        List<String> agents = measurements.network().agents();
        int size = agents.size();
        double[][] rows = new double[size][size + 1];
        rows[0][0] = 1;
        for (Measurement one : measurements.list()) {
            int[] ends = {agents.indexOf(one.from()), agents.indexOf(one.to())};
            double error =
                    Math.IEEEremainder(one.degrees().doubleValue() - truth.get(one.to()) + truth.get(one.from()), 360);
            for (int end = 0; end < 2; end++) {
                rows[ends[end]][ends[end]] += one.weight();
                rows[ends[end]][ends[1 - end]] -= one.weight();
                rows[ends[end]][size] += (2 * end - 1) * one.weight() * error;
            }
        }
        for (int pivot = 0; pivot < size; pivot++) {
            for (int row = 0; row < size; row++) {
                double factor = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
                for (int column = 0; column <= size; column++) {
                    rows[row][column] -= factor * rows[pivot][column];
                }
            }
        }
        return IntStream.range(0, size)
                .mapToDouble(i -> truth.get(agents.get(i)) + rows[i][size] / rows[i][i])
                .toArray();
    }

    @Test
    void wildMeasurementsStillEndAtALocalMinimum() {
        SplittableRandom random = new SplittableRandom(4);
        for (int trial = 0; trial < 40; trial++) {
            Measurements wild = Scene.of(Samples.connected(random, 30, 60), PrimeField.of(101), 120, trial)
                    .measurements();
            Headings headings = Headings.of(wild, PoseOptions.defaults());
            Map<String, Double> pull = new HashMap<>();
            for (Measurement one : wild.list()) {
                double error = Math.IEEEremainder(
                        one.degrees().doubleValue() - headings.degrees(one.to()) + headings.degrees(one.from()), 360);
                pull.merge(one.to(), error, Double::sum);
                pull.merge(one.from(), -error, Double::sum);
            }
            assertThat(pull.values()).allMatch(sum -> Math.abs(sum) < 0.2);
            assertThat(headings.cost()).isLessThan(headings.unrefinedCost());
        }
    }

    @Test
    void orderDirectionAndSparseIdsChangeNothing() {
        SplittableRandom random = new SplittableRandom(5);
        Measurements plain =
                Scene.of(Generators.of("grid:5x6"), PrimeField.of(101), 10, 1).measurements();
        UnaryOperator<String> sparse = id -> Integer.toString(Integer.parseInt(id) * 337);
        List<Measurement> changed = new ArrayList<>(plain.list().stream()
                .map(one -> random.nextBoolean()
                        ? new Measurement(
                                sparse.apply(one.from()),
                                sparse.apply(one.to()),
                                one.degrees().add(BigDecimal.valueOf(720)),
                                1)
                        : new Measurement(
                                sparse.apply(one.to()),
                                sparse.apply(one.from()),
                                one.degrees().negate(),
                                1))
                .toList());
        Collections.shuffle(changed, new Random(1));
        for (PoseOptions options : List.of(PAPER, PoseOptions.defaults())) {
            Headings before = Headings.of(plain, options);
            Headings after = Headings.of(Measurements.of(changed), options);
            assertThat(plain.network().agents())
                    .allMatch(agent -> before.degrees(agent) == after.degrees(sparse.apply(agent)));
        }
    }

    @Test
    void repeatedMeasurementsAllCountAndMeetAroundTheCircle() {
        for (PoseOptions options : List.of(PAPER, PoseOptions.defaults())) {
            assertThat(Headings.of(
                                    Measurements.of(
                                            List.of(Measurement.of("a", "b", 179), Measurement.of("a", "b", -179))),
                                    options)
                            .degrees("b"))
                    .isCloseTo(180, within(1e-8));
            assertThat(Headings.of(
                                    Measurements.of(List.of(
                                            Measurement.of("a", "b", 10),
                                            Measurement.of("b", "a", -10),
                                            Measurement.of("a", "b", 40))),
                                    options)
                            .degrees("b"))
                    .isCloseTo(20, within(1e-8));
        }
    }

    @Test
    void agreeingMeasurementsCostOneExchangeAndOneSum() {
        Headings headings = Headings.of(
                Scene.of(Generators.of("grid:5x5"), PrimeField.of(101), 0, 1).measurements(), PoseOptions.defaults());
        assertThat(headings.rounds()).isEqualTo(4);
        assertThat(headings.refinementRounds()).isEqualTo(1 + 2 * 4);
    }
}
