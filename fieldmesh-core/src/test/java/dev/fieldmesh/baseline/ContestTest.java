package dev.fieldmesh.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.Fieldmesh;
import dev.fieldmesh.Samples;
import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.aggregate.internal.Assignment;
import dev.fieldmesh.compare.CompareOptions;
import dev.fieldmesh.compare.Comparison;
import dev.fieldmesh.compare.Contender;
import dev.fieldmesh.compare.Usage;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ContestTest {
    private static final CompareOptions TERMS = CompareOptions.defaults().withTimeLimit(Duration.ofMillis(1));

    private static Comparison compare(Topology network) {
        return Fieldmesh.compare(network, TERMS);
    }

    private static Contender method(Comparison comparison, String name) {
        return comparison.methods().stream()
                .filter(method -> method.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Usage usage(Comparison comparison, String name) {
        return method(comparison, name).usage().orElseThrow();
    }

    @Test
    void gatherSendsTheFewestMessagesAndNothingBeatsTheDiameter() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 25; trial++) {
            Topology network = Samples.connected(random, 3 + random.nextInt(30), random.nextInt(20));
            Comparison comparison = compare(network);
            assertThat(usage(comparison, "gather").messages()).isEqualTo(2L * (network.size() - 1));
            assertThat(comparison.best(Usage::messages)).contains(method(comparison, "gather"));
            assertThat(comparison.best(Usage::rounds)).contains(method(comparison, "flooding"));
            assertThat(usage(comparison, "flooding").rounds()).isEqualTo(comparison.roundsLowerBound());
            assertThat(comparison.methods())
                    .filteredOn(method -> !method.exact())
                    .hasSize(4)
                    .allSatisfy(method -> {
                        Usage usage = method.usage().orElseThrow();
                        assertThat(usage.error()).isLessThanOrEqualTo(1e-6);
                        assertThat(method.settings()).contains("fixed point");
                        assertThat(usage.curve())
                                .hasSizeLessThan(300)
                                .endsWith(new Usage.Point(usage.rounds(), usage.error()));
                        assertThat(usage.curve().get(0).round()).isZero();
                        assertThat(usage.curve().subList(0, usage.curve().size() - 1))
                                .allMatch(point -> point.error() > 1e-6);
                    });
        }
    }

    /** On a path of three, Metropolis weights leave (2/3)^t of the difference between the ends. */
    @Test
    void countsOnAPathOfThreeAreThoseWorkedOutByHand() {
        Topology path = Generators.of("path:3");
        Readings readings = Readings.inOrder(
                "level", Stream.of(100, 105, 110).map(BigDecimal::valueOf).toList());
        Comparison comparison = Fieldmesh.compare(path, readings, TERMS);
        // The prime is 31, so a residue has 5 bits; a flooded row has 4, and 2 for its owner.
        assertThat(usage(comparison, "echo")).isEqualTo(new RunUsage(2, 8, 40, 20, 10, 0, List.of()));
        assertThat(usage(comparison, "gather")).isEqualTo(new RunUsage(2, 4, 20, 10, 5, 0, List.of()));
        assertThat(usage(comparison, "flooding")).isEqualTo(new RunUsage(2, 6, 36, 24, 3 + 5 + 12, 0, List.of()));
        Usage metropolis = usage(comparison, "metropolis");
        assertThat(metropolis.rounds()).isEqualTo((int) Math.ceil(Math.log(2e-6) / Math.log(2 / 3.0)));
        assertThat(metropolis.messages()).isEqualTo(4L * metropolis.rounds());
        assertThat(metropolis.busiestBits()).isEqualTo(metropolis.bits() / 2);
        assertThat(method(comparison, "metropolis").settings())
                .contains(metropolis.bits() / metropolis.messages() + "-bit");
    }

    @Test
    void gapsAndWeightsReachTheirOwnMeans() {
        Topology ring = Generators.of("ring:4");
        Readings readings = Readings.builder("test", List.of("full", "gaps", "empty", "weight"))
                .row("0", 1, new BigDecimal("1e30"), BigDecimal.TEN, null, BigDecimal.ONE)
                .row("1", 2, new BigDecimal("-2.5"), null, null, BigDecimal.TEN)
                .row("2", 3, BigDecimal.ONE, BigDecimal.ZERO, null, BigDecimal.valueOf(3))
                .row("3", 4, BigDecimal.ONE, BigDecimal.ONE, null, BigDecimal.ZERO)
                .build();
        Assignment rows = Assignment.of(readings, ring, false, note -> {});
        for (boolean weighted : List.of(false, true)) {
            assertThat(Fieldmesh.compare(ring, weighted ? readings.withWeightsLast() : readings, TERMS)
                            .methods())
                    .filteredOn(method -> !method.name().equals("classic"))
                    .allMatch(Contender::finished);
            // Three sums and the count of one; or two weighted sums, each with its weights.
            assertThat(new Signals(new ReferenceReadings(rows, weighted), false).width())
                    .isEqualTo(4);
        }
    }

    @Test
    void oneWayLinksLeavePushSumAndKeepEveryRow() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 10; trial++) {
            assertThat(usage(
                                    compare(Samples.stronglyConnected(
                                            random, 3 + random.nextInt(25), random.nextInt(20))),
                                    "push-sum")
                            .error())
                    .isLessThanOrEqualTo(1e-6);
        }
        TopologyBuilder builder = Topology.builder(List.of("a", "b", "c"));
        builder.link(0, 1, false);
        builder.link(1, 2, false);
        builder.link(2, 0, true);
        Comparison mixed = compare(builder.build());
        assertThat(usage(mixed, "metropolis").messages())
                .isEqualTo(4L * usage(mixed, "metropolis").rounds());
        assertThat(usage(mixed, "push-sum").messages())
                .isEqualTo(5L * usage(mixed, "push-sum").rounds());
    }
}
