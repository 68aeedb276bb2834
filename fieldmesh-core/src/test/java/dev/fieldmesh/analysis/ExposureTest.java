package dev.fieldmesh.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.Samples;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExposureTest {
    @Test
    void agreesWithRemovingEverySetOfAgents() {
        SplittableRandom random = new SplittableRandom(1);
        Set<Integer> seen = new HashSet<>();
        for (int trial = 0; trial < 1500; trial++) {
            int size = random.nextInt(2, 11);
            Topology network = Samples.connected(random, size, random.nextInt(size * size));
            int smallestCut = IntStream.range(0, 1 << size)
                    .filter(gone -> splits(network, gone))
                    .map(Integer::bitCount)
                    .min()
                    .orElse(size - 1);
            Exposure exposure = Exposure.of(network);
            assertThat(exposure.withstands()).as("trial %d", trial).isEqualTo(smallestCut - 1);
            assertThat(exposure.cutVertices())
                    .isEqualTo(IntStream.range(0, size)
                            .filter(agent -> splits(network, 1 << agent))
                            .boxed()
                            .toList());
            seen.add(exposure.withstands());
        }
        assertThat(seen).contains(0, 1, 2, 3, 4);
    }

    @Test
    void findsACutSmallerThanEveryDegree() {
        TopologyBuilder builder = Topology.builder();
        for (int a = 0; a < 11; a++) {
            for (int b = 0; b < a; b++) {
                if (a < 7 || b >= 4) {
                    builder.link("n" + a, "n" + b);
                }
            }
        }
        assertThat(Exposure.of(builder.build()).withstands()).isEqualTo(2);
    }

    @Test
    void handlesALongPath() {
        Exposure exposure = Exposure.of(Generators.of("path:100000"));
        assertThat(exposure.leaves()).containsExactly(0, 99_999);
        assertThat(exposure.cutVertices()).hasSize(99_998);
    }

    private static boolean splits(Topology network, int gone) {
        int left = ~gone & ((1 << network.size()) - 1);
        int reached = Integer.lowestOneBit(left);
        for (int previous = 0; previous != reached; ) {
            previous = reached;
            for (int agent = 0; agent < network.size(); agent++) {
                for (int i = 0; (reached >> agent & 1) != 0 && i < network.degree(agent); i++) {
                    reached |= 1 << network.neighbour(agent, i) & left;
                }
            }
        }
        return reached != left;
    }
}
