package dev.fieldmesh.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.Samples;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.internal.Names;
import dev.fieldmesh.graph.internal.Centres;
import dev.fieldmesh.graph.internal.Components;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopologyTest {
    @ParameterizedTest
    @CsvSource({
        "path:1,1,0,0",
        "path:5,5,4,4",
        "ring:2,2,1,1",
        "ring:7,7,7,3",
        "star:6,6,5,2",
        "tree:7,7,6,4",
        "wheel:3,3,3,1",
        "wheel:6,6,10,2",
        "complete:5,5,10,1",
        "grid:3x4,12,17,5",
        "torus:2x4,8,12,3",
        "torus:3x5,15,30,3",
        "hypercube:4,16,32,4"
    })
    void generatorsHaveTheirTextbookSizes(String name, int agents, long links, int diameter) {
        Topology network = Generators.of(name);
        assertThat(List.of(
                        network.size(),
                        network.linkCount(),
                        new Centres(network, Effort.unlimited()).diameter(),
                        network.repeatedLinks() + network.selfLoops()))
                .isEqualTo(List.of(agents, links, diameter, 0L));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ring:0",
                "grid:3",
                "grid:0x4",
                "hypercube:64",
                "complete:9999999",
                "debruijn:0x0",
                "ring:-1",
                "blob:3"
            })
    void impossibleGeneratorsAreRefused(String name) {
        assertThatThrownBy(() -> Generators.of(name))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(name);
    }

    @Test
    void geometricNetworksAreConnectedAndRepeat() {
        for (int size : new int[] {1, 2, 30, 500}) {
            Topology network = Generators.of("geometric:" + size);
            assertThat(Components.weak(network).count()).isEqualTo(1);
            assertThat(Generators.of("geometric:" + size).linkCount()).isEqualTo(network.linkCount());
        }
    }

    @Test
    void repeatsAndLoopsAreCounted() {
        Topology network = Topology.builder()
                .link("a", "b")
                .link("b", "a")
                .link("a", "a")
                .link("007", "7")
                .build();
        assertThat(List.of(network.linkCount(), network.repeatedLinks(), network.selfLoops()))
                .containsExactly(2L, 1L, 1L);
        assertThat(network.agents()).containsExactly("a", "b", "007", "7");
        assertThat(Generators.of("path:9").agents().indexOf("007")).isEqualTo(-1);
    }

    @Test
    void centresMatchAllPairsDistances() {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 400; trial++) {
            Topology network = Samples.connected(random, 1 + random.nextInt(30), random.nextInt(12));
            int[] reach = Arrays.stream(Samples.distances(network))
                    .mapToInt(row -> Arrays.stream(row).max().orElseThrow())
                    .toArray();
            int radius = Arrays.stream(reach).min().orElseThrow();
            int diameter = Arrays.stream(reach).max().orElseThrow();
            Centres centres = new Centres(network, Effort.unlimited());
            assertThat(List.of(centres.radius(), centres.radiusAtLeast(), centres.diameter(), centres.diameterAtMost()))
                    .containsExactly(radius, radius, diameter, diameter);
            for (int agent = 0; agent < reach.length; agent++) {
                assertThat(centres.isCentre(agent)).isEqualTo(reach[agent] == radius);
            }
        }
    }

    @Test
    void strongPiecesAndRootsMatchReachability() {
        SplittableRandom random = new SplittableRandom(4);
        for (int trial = 0; trial < 300; trial++) {
            int size = 1 + random.nextInt(9);
            TopologyBuilder builder = Topology.builder(Names.numbered(0, size));
            for (int i = random.nextInt(3 * size); i > 0; i--) {
                builder.link(random.nextInt(size), random.nextInt(size), true);
            }
            Topology network = builder.build();
            int[][] hops = Samples.distances(network);
            Components pieces = Components.strong(network);
            for (int a = 0; a < size; a++) {
                for (int b = 0; b < size; b++) {
                    assertThat(pieces.pieceOf(a) == pieces.pieceOf(b))
                            .isEqualTo(hops[a][b] < size && hops[b][a] < size);
                }
            }
            assertThat(Components.roots(network))
                    .isEqualTo(IntStream.range(0, size)
                            .filter(a -> Arrays.stream(hops[a]).allMatch(d -> d < size))
                            .toArray());
        }
    }
}
