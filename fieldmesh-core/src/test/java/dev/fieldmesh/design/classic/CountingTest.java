package dev.fieldmesh.design.classic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.Samples;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.MatrixCount;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.plan.Goal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountingTest {
    private static MatrixCount count(Topology network, Goal goal, long prime) {
        return MatrixCount.of(network, DesignOptions.defaults().withGoal(goal).withPrime(prime));
    }

    private static void assertMatchesEnumeration(Topology network, Goal goal, int prime) {
        PlainEnumeration.Result plain = PlainEnumeration.count(network, goal, prime, Effort.unlimited());
        MatrixCount fast = count(network, goal, prime);
        assertThat(fast.count()).as("%s mod %d", goal, prime).contains(BigInteger.valueOf(plain.count()));
        assertThat(fast.fewestRounds()).isEqualTo(plain.fewestRounds());
        fast.paperBoundExponent().ifPresent(exponent -> {
            assertThat((double) plain.count()).isGreaterThanOrEqualTo(Math.pow(prime, (double) exponent));
            assertThat(plain.count() % prime).isZero();
        });
    }

    @ParameterizedTest
    @CsvSource({
        "complete:4,3,AVERAGE,729,1", "complete:4,3,CONSENSUS,19683,1", "path:3,5,AVERAGE,0,-1",
                "path:4,7,CONSENSUS,335,2",
        "star:4,5,AVERAGE,6,3", "star:4,7,CONSENSUS,385,1", "ring:4,5,CONSENSUS,3000,2", "ring:5,7,AVERAGE,60,4",
        "ring:6,7,AVERAGE,24,4", "ring:8,7,AVERAGE,0,-1", "path:8,11,AVERAGE,2,7", "grid:2x3,5,AVERAGE,344,4",
        "grid:2x4,3,AVERAGE,260,6", "grid:3x3,2,AVERAGE,92,4", "grid:2x5,3,AVERAGE,1224,7",
                "hypercube:3,3,AVERAGE,38328,5"
    })
    void knownCounts(String network, long prime, Goal goal, long expected, int rounds) {
        MatrixCount found = count(Generators.of(network), goal, prime);
        assertThat(found.count()).contains(BigInteger.valueOf(expected));
        assertThat(found.fewestRounds().orElse(-1)).isEqualTo(rounds);
    }

    @ParameterizedTest
    @CsvSource({
        "complete:1,2",
        "complete:2,7",
        "complete:3,3",
        "complete:3,5",
        "complete:4,2",
        "star:3,7",
        "star:3,5",
        "star:4,5",
        "star:4,7",
        "star:5,3"
    })
    void formulasMatchEnumeration(String network, int prime) {
        for (Goal goal : Goal.values()) {
            assertMatchesEnumeration(Generators.of(network), goal, prime);
        }
    }

    @Test
    void oneWayRingsMatchEnumeration() {
        for (int size = 2; size <= 5; size++) {
            for (Goal goal : Goal.values()) {
                assertMatchesEnumeration(Generators.of("ring:" + size, true, 1), goal, 7);
            }
        }
    }

    /** Each scan is tried wherever it applies, and not only where it is the cheapest. */
    @Test
    void everyScanMatchesEnumerationOnRandomNetworks() {
        SplittableRandom random = new SplittableRandom(4);
        int joins = 0;
        for (int tried = 0; tried < 250; ) {
            int size = 2 + random.nextInt(8);
            Topology network = random.nextBoolean()
                    ? Samples.connected(random, size, random.nextInt(4))
                    : Samples.stronglyConnected(random, size, random.nextInt(8));
            int prime = new int[] {2, 2, 3, 3, 5, 7, 11, 37}[random.nextInt(8)];
            Goal goal = random.nextInt(3) == 0 ? Goal.CONSENSUS : Goal.AVERAGE;
            SmallField field = new SmallField(prime);
            WeightSpace space = WeightSpace.of(network, goal, field);
            if (Math.pow(prime, space.dimension()) > 100_000) {
                continue;
            }
            tried++;
            assertMatchesEnumeration(network, goal, prime);
            PlainEnumeration.Result plain = PlainEnumeration.count(network, goal, prime, Effort.unlimited());
            List<Scan> scans = new ArrayList<>(List.of(new AffineScan(space, tried)));
            for (Split split : Split.atCutAgents(network)) {
                scans.add(JoinScan.exact(network, goal, field, split, 1));
                joins++;
            }
            for (Scan scan : scans) {
                Tally tally = new Tally(0, true);
                scan.advance("", Double.POSITIVE_INFINITY, tally, new Workers(1, Effort.unlimited()));
                assertThat(scan.finished()).isTrue();
                assertThat(tally.count()).as("case %d, %s", tried, scan).isEqualTo(plain.count());
                assertThat(tally.rounds()).isEqualTo(plain.fewestRounds().orElse(Integer.MAX_VALUE));
            }
        }
        assertThat(joins).isGreaterThan(100);
    }

    @Test
    void networksWithUnheardAgentsMatchEnumeration() {
        SplittableRandom random = new SplittableRandom(5);
        for (int tried = 0; tried < 60; tried++) {
            TopologyBuilder builder = Topology.builder(List.of("a", "b", "c", "d", "e"));
            for (int link = 0; link < 7; link++) {
                builder.link(random.nextInt(5), random.nextInt(5), true);
            }
            Topology network = builder.build();
            assertMatchesEnumeration(network, Goal.values()[tried % 2], tried % 3 == 0 ? 5 : 3);
        }
    }

    @Test
    void aCountThatIsCutShortGivesNoNumber() {
        for (int allowed = 0; allowed < 200; allowed += 13) {
            AtomicInteger left = new AtomicInteger(allowed);
            Effort effort = Effort.unlimited().stoppingWhen(() -> left.getAndDecrement() <= 0);
            MatrixCount cut = MatrixCount.of(
                    Generators.of("grid:3x4"),
                    DesignOptions.defaults().withPrime(5).withEffort(effort));
            assertThat(cut.complete()).isFalse();
            assertThat(cut.count()).isEmpty();
            assertThat(cut.fewestRounds()).isEmpty();
        }
    }

    /** With so many agents only some coefficients are scanned, and the rest must be judged. */
    @Test
    void theScanOfFewerCoefficientsThanAgentsMatchesEnumeration() {
        SplittableRandom random = new SplittableRandom(9);
        long total = 0;
        for (int tried = 0; tried < 5; tried++) {
            Topology network = Samples.stronglyConnected(random, 17, 0);
            WeightSpace space = WeightSpace.of(network, Goal.CONSENSUS, new SmallField(2));
            if (space.dimension() <= 19) {
                Tally tally = new Tally(17, true);
                new AffineScan(space, tried)
                        .advance("", Double.POSITIVE_INFINITY, tally, new Workers(2, Effort.unlimited()));
                assertThat(tally.count())
                        .isEqualTo(PlainEnumeration.count(network, Goal.CONSENSUS, 2, Effort.unlimited())
                                .count());
                total += tally.count();
            }
        }
        assertThat(total).isPositive();
    }
}
