package dev.fieldmesh.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.Samples;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Plan;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The plans that take as many rounds as the diameter, against all distances and a run in plain arithmetic. */
class FastestTest {
    private static final List<Method> METHODS = List.of(Method.ECHO, Method.GATHER);

    private final SplittableRandom random = new SplittableRandom(18);

    private static Plan fastest(Topology network, Method method, DesignOptions options) {
        return PlannedNetwork.design(network, options.withMethod(method).withFastest(true))
                .plan();
    }

    private static int diameter(Topology network) {
        return Arrays.stream(Samples.distances(network))
                .flatMapToInt(Arrays::stream)
                .max()
                .orElseThrow();
    }

    /** Counts the different registers on each link, without the plan's own accounts. */
    private static int widest(Plan plan) {
        Map<List<Integer>, Set<Integer>> sent = new HashMap<>();
        for (int round = 0; round < plan.distinctRounds(); round++) {
            int now = round;
            plan.forEachWeight(round, (row, column, weight) -> {
                if (plan.owner(row) != plan.owner(column)) {
                    sent.computeIfAbsent(List.of(now, plan.owner(column), plan.owner(row)), link -> new HashSet<>())
                            .add(column);
                }
            });
        }
        return sent.values().stream().mapToInt(Set::size).max().orElse(0);
    }

    private void assertSums(Plan plan) {
        PrimeField field = plan.field();
        long[] readings = random.longs(plan.agents().size(), 0, field.prime()).toArray();
        long[] ends = Samples.plainRun(plan, readings, plan.rounds());
        assertThat(Arrays.stream(ends, 0, readings.length)
                        .map(end -> field.multiply(end, plan.outputScale()))
                        .toArray())
                .containsOnly(Arrays.stream(readings).reduce(0, field::add));
    }

    private Topology anyNetwork(int trial) {
        int size = 1 + random.nextInt(26);
        int extra = random.nextInt(1 + (trial % 5 == 0 ? 3 * size : size / 2));
        return trial % 2 == 0 ? Samples.connected(random, size, extra) : Samples.stronglyConnected(random, size, extra);
    }

    @Test
    void bothTakeTheDiameterOnAnyNetworkAndPrime() {
        for (int trial = 0; trial < 300; trial++) {
            Topology network = anyNetwork(trial);
            for (Method method : METHODS) {
                Plan plan = fastest(
                        network,
                        method,
                        DesignOptions.defaults()
                                .withPrime(Samples.anyField(random).prime()));
                assertThat(plan.rounds()).as("%s in trial %d", method, trial).isEqualTo(diameter(network));
                assertThat(plan.matrix().isPresent()).isEqualTo(method == Method.ECHO);
                assertThat(plan.widestMessage()).isEqualTo(widest(plan));
                assertSums(plan);
            }
        }
    }

    @Test
    void schedulesSendNoMoreThanShortestPathTreesThatShareTheirSums() {
        Map.of("hypercube:6", 384, "grid:10x10", 360, "torus:8x8", 800, "ring:20", 362)
                .forEach((name, residues) -> {
                    Topology network = Generators.of(name);
                    Plan plan = fastest(network, Method.GATHER, DesignOptions.defaults());
                    assertThat(plan.rounds()).as(name).isEqualTo(diameter(network));
                    assertThat(plan.cost(1).bits() / plan.field().bits())
                            .as(name)
                            .isLessThanOrEqualTo((long) residues);
                });
    }

    @Test
    void widerMessagesNeverCostRounds() {
        for (int trial = 0; trial < 40; trial++) {
            Topology network = trial == 0 ? Generators.of("ring:20") : anyNetwork(trial);
            for (Method method : METHODS) {
                int before = PlannedNetwork.design(
                                network, DesignOptions.defaults().withMethod(method))
                        .plan()
                        .rounds();
                for (int symbols : new int[] {1, 2, 3, 5, 100}) {
                    if (symbols > 1 || method == Method.GATHER || network.twoWay()) {
                        Plan plan = fastest(
                                network, method, DesignOptions.defaults().withMaxSymbols(symbols));
                        assertThat(widest(plan)).isLessThanOrEqualTo(symbols);
                        assertThat(plan.rounds()).isLessThanOrEqualTo(before);
                        assertSums(plan);
                        before = plan.rounds();
                    }
                }
                assertThat(before).isEqualTo(diameter(network));
            }
        }
    }

    @Test
    void aCircuitTurnedAroundCostsTheSameAndStillSums() {
        for (int trial = 0; trial < 60; trial++) {
            Topology network = anyNetwork(trial);
            int diameter = diameter(network);
            int[] roots = new Cover(network, Effort.unlimited()).roots(diameter);
            SumCircuit circuit = Routes.of(
                            network.reversed(), roots, Routes.Ties.LOWEST, Long.MAX_VALUE, Effort.unlimited())
                    .orElseThrow();
            Plan plan = Timetable.of(circuit.reversed(), network.agents(), PrimeField.of(65_521), Effort.unlimited());
            plan.requireFits(network);
            assertThat(plan.rounds()).isEqualTo(diameter);
            assertThat(plan.cost(1).bits()).isEqualTo(16L * circuit.residues());
            assertSums(plan);
        }
    }

    @Test
    void whatCannotBeDoneIsExplained() {
        Topology cycle = Topology.builder(List.of("a", "b", "c"))
                .link(0, 1, true)
                .link(1, 2, true)
                .link(2, 0, true)
                .build();
        assertThatThrownBy(() ->
                        fastest(cycle, Method.ECHO, DesignOptions.defaults().withMaxSymbols(1)))
                .isInstanceOf(NoAnswerException.class)
                .hasMessageContaining("needs 2 residues");
        assertThatThrownBy(() -> fastest(Generators.of("ring:20002"), Method.GATHER, DesignOptions.defaults()))
                .isInstanceOf(NoAnswerException.class)
                .hasMessageContaining("at most 20,000 agents");
        assertThatThrownBy(() ->
                        PlannedNetwork.design(cycle, DesignOptions.defaults().withMaxSymbols(2)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("echo and gather");
    }

    @Test
    void onlyAPlanThatMissesTheBoundHasAdvice() {
        assertThat(PlannedNetwork.design(Generators.of("path:9"), DesignOptions.defaults())
                        .adviceOnRounds())
                .isEmpty();
        assertThat(PlannedNetwork.design(Generators.of("ring:9"), DesignOptions.defaults())
                        .adviceOnRounds()
                        .orElseThrow()
                        .remedy())
                .contains(Setting.METHOD.to(Method.ECHO), Setting.METHOD.to(Method.GATHER), Setting.FASTEST.to(true));
    }
}
