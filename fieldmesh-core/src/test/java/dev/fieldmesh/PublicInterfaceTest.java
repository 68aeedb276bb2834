package dev.fieldmesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.fieldmesh.aggregate.Averages;
import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.analysis.CheckOptions;
import dev.fieldmesh.analysis.NetworkSummary;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.design.Composition;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.MatrixCount;
import dev.fieldmesh.design.PlannedNetwork;
import dev.fieldmesh.field.Polynomial;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.GivenWeights;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.Trajectory;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a Java user does, through public classes alone. */
class PublicInterfaceTest {
    private static final PrimeField FIVE = PrimeField.of(5);
    private static final SparseMatrix AVERAGES_IN_TWO =
            SparseMatrix.of(FIVE, new long[][] {{2, 3, 1}, {2, 4, 0}, {2, 4, 0}});

    private static Readings levels(int... values) {
        return Readings.inOrder(
                "level", Arrays.stream(values).mapToObj(BigDecimal::valueOf).toList());
    }

    private static String mean(Averages result) {
        return result.columns().get(0).mean().orElseThrow().toString();
    }

    private static Topology cities() {
        TopologyBuilder builder = Topology.builder().link("0", "1").link("1", "2");
        return builder.label(0, "New York").label(2, "Denver").build();
    }

    @Test
    void readingsCarryTheirWeights() {
        Readings.Builder builder =
                Readings.builder("test", List.of("level", "w")).byOrder();
        for (int[] row : new int[][] {{10, 1}, {20, 1}, {60, 8}}) {
            builder.row("", 0, BigDecimal.valueOf(row[0]), BigDecimal.valueOf(row[1]));
        }
        Readings plain = builder.build();
        Topology path = Generators.of("path:3");
        assertThat(mean(Fieldmesh.average(path, plain))).isEqualTo("30");
        assertThat(mean(Fieldmesh.average(path, plain.withWeightsLast()))).isEqualTo("51");
        assertThat(mean(Fieldmesh.average(Fieldmesh.design(path), plain.withWeightsLast())))
                .isEqualTo("51");
        assertThat(mean(Fieldmesh.weightedAverage(Fieldmesh.design(path), plain)))
                .isEqualTo("51");
        assertThat(plain.withWeightsLast())
                .hasToString("Readings[3 rows of \"level\", weighted by \"w\"]")
                .isNotEqualTo(plain);
    }

    @Test
    void aPlanKnowsItsAgentsLabels() {
        Readings readings = Readings.builder("test", List.of("level"))
                .row("New York", 1, BigDecimal.ONE)
                .row("Denver", 2, BigDecimal.TEN)
                .build();
        assertThat(mean(Fieldmesh.average(Fieldmesh.design(cities()), readings)))
                .isEqualTo("11/2");
    }

    @Test
    void aBareMatrixBecomesAVerifiedPlan() {
        Plan plan = Fieldmesh.plan(AVERAGES_IN_TWO);
        assertThat(plan).hasToString("Plan[average by classic, 3 agents, 2 rounds, mod 5]");
        assertThat(mean(Fieldmesh.average(plan, levels(0, 1, 1)))).isEqualTo("2/3");
        Plan product = Composition.of(List.of(plan, plan));
        assertThat(product.rounds()).isEqualTo(2);
        assertThat(Fieldmesh.verify(GivenWeights.of(product), CheckOptions.defaults()))
                .isEqualTo(product);
        GivenWeights bare = GivenWeights.of(AVERAGES_IN_TWO);
        assertThat(Composition.verified(List.of(bare, bare), DesignOptions.defaults(), note -> {})
                        .outputScale())
                .isEqualTo(9 % 5);
        assertThatThrownBy(() -> Fieldmesh.plan(SparseMatrix.of(FIVE, new long[][] {{1, 0}, {1, 0}})))
                .isInstanceOf(NoAnswerException.class)
                .hasMessageContaining("column 1 sums to 2");
        assertThatThrownBy(() -> Fieldmesh.plan(cities(), AVERAGES_IN_TWO))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("which the network lacks");
    }

    @Test
    void valuesPrintAndCompareByContent() {
        assertThat(cities())
                .isEqualTo(cities())
                .hasSameHashCodeAs(cities())
                .isNotEqualTo(Generators.of("path:3"))
                .hasToString("Topology[3 agents (\"0\", \"1\", \"2\"), 2 links]");
        Plan plan = Fieldmesh.design(cities());
        assertThat(plan)
                .isEqualTo(Fieldmesh.design(cities()))
                .hasSameHashCodeAs(Fieldmesh.design(cities()))
                .isNotEqualTo(plan.toBuilder().rounds(9).build());
        assertThat(AVERAGES_IN_TWO).hasToString("[2 3 1; 2 4 0; 2 4 0] mod 5");
        assertThat(levels(1, 2))
                .isEqualTo(Readings.inOrder("level", List.of(new BigDecimal("1.0"), BigDecimal.valueOf(2))))
                .isNotEqualTo(levels(2, 1));
        assertThat(MatrixCount.of(
                        Generators.of("ring:4"), DesignOptions.defaults().withPrime(5)))
                .hasToString("MatrixCount[20 mod 5]");
    }

    @Test
    void aPlaceOutsideIsNeverReadAsAValue() {
        Topology network = cities();
        assertThatThrownBy(() -> AVERAGES_IN_TWO.get(0, 7)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> AVERAGES_IN_TWO.times(new long[4])).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> network.neighbour(0, 1)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> network.sends(0, 7)).isInstanceOf(IndexOutOfBoundsException.class);
        Plan plan = Fieldmesh.design(network);
        assertThatThrownBy(() -> plan.owner(-3)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> plan.inputScale(99)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> plan.cost(-1)).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> Topology.builder().label(9, "none")).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() ->
                        Trajectory.of(plan, new long[3], Effort.unlimited()).states(-2, 0))
                .isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> network.label(3)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void polynomialsAndInversesNeverMixUpTheirField() {
        Polynomial line = Polynomial.of(FIVE, 1, 3);
        assertThatThrownBy(() -> line.plus(Polynomial.of(PrimeField.of(7), 6))).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> line.times(Polynomial.of(PrimeField.of(7), 6))).isInstanceOf(BadInputException.class);
        assertThat(line.valueAt(Long.MAX_VALUE)).isEqualTo((1 + 3 * (Long.MAX_VALUE % 5)) % 5);
        assertThat(line.times(-1)).isEqualTo(Polynomial.of(FIVE, 4, 2));
        assertThatThrownBy(() -> FIVE.inverse(5)).isInstanceOf(ArithmeticException.class);
    }

    @Test
    void aProgramCanApplyTheRemedy() {
        Topology path = Generators.of("path:3");
        BadInputException error = catchThrowableOfType(
                BadInputException.class,
                () -> Fieldmesh.average(
                        path,
                        levels(0, 25, 50),
                        AverageOptions.defaults()
                                .withDesign(DesignOptions.defaults().withPrime(3))));
        assertThat(error).hasMessageContaining("Use withPrime(151)");
        long prime = (Long) error.problem().remedy().get(0).values().get(0);
        AverageRun run = Fieldmesh.average(
                path,
                levels(0, 25, 50),
                AverageOptions.defaults().withDesign(DesignOptions.defaults().withPrime(prime)));
        assertThat(mean(run.averages())).isEqualTo("25");
    }

    @Test
    void aPrivateRunSaysWhoIsExposedAndCanBeReplayed() {
        List<String> notes = new ArrayList<>();
        AverageOptions options = AverageOptions.defaults()
                .withPrivacy(true)
                .withRange(BigDecimal.ZERO, BigDecimal.TEN)
                .withNotes(notes::add);
        AverageRun run = Fieldmesh.average(cities(), levels(1, 2, 6), options);
        assertThat(mean(run.averages())).isEqualTo("3");
        assertThat(run.planned().plan().field().prime()).isEqualTo(31);
        assertThat(run.planned().exposure().orElseThrow().cutVertices()).containsExactly(1);
        assertThat(notes).anyMatch(note -> note.startsWith("Leaves")).noneMatch(note -> note.contains("extremes"));
        AverageRun.Replay replay = run.replay(Effort.unlimited());
        assertThat(replay.value(2)).isEqualTo(6);
        replay.advanceTo(run.averages().cost().rounds());
        assertThat(replay.estimate(2)).isEqualTo(run.averages().columns());
        assertThatThrownBy(() -> replay.advanceTo(0)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Fieldmesh.average(cities(), levels(1, 2, 11), options))
                .hasMessageContaining("outside the range 0..10");
    }

    @Test
    void aDeadlineStopsTheRunWithoutANumber() {
        NoAnswerException stopped = catchThrowableOfType(
                NoAnswerException.class,
                () -> Fieldmesh.average(
                        cities(), levels(1, 2, 6), AverageOptions.defaults().withTimeLimit(Duration.ZERO)));
        assertThat(stopped.proved()).isFalse();
        assertThat(stopped.problem().remedy()).containsExactly(Setting.TIME_LIMIT.to());
    }

    @Test
    void noOptionIsPassedOverInSilence() {
        assertThatThrownBy(() ->
                        PlannedNetwork.design(cities(), DesignOptions.defaults().withMaxDegree(1)))
                .isInstanceOf(BadInputException.class);
        AverageOptions open = AverageOptions.defaults()
                .withDesign(DesignOptions.defaults().withPrivacy(true))
                .withPrivacy(false);
        assertThat(Fieldmesh.average(cities(), levels(1, 2, 3), open).planned().exposure())
                .isEmpty();
    }

    @Test
    void aSummaryGivesRadiusAndDiameter() {
        NetworkSummary grid = NetworkSummary.of(Generators.of("grid:3x5"), Effort.unlimited());
        assertThat(grid.radius().orElseThrow().exact()).hasValue(1 + 2);
        assertThat(grid.diameter().orElseThrow().exact()).hasValue(2 + 4);
    }
}
