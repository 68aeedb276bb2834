package dev.fieldmesh.io.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopologyFormatTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "%%MatrixMarket matrix coordinate pattern general @ a.gml @ MTX",
                ">>graph6<<Bw @ a.json @ GRAPH6",
                "<gexf/> @ a.graphml @ GEXF",
                "<network/> @ a @ SNDLIB",
                "{\"nodes\": []} @ a.dot @ JSON",
                "graph {a} graph [ @ a.gml @ DOT",
                "nodes ( graph [ @ a.gml @ SNDLIB",
                "graph [ ] @ a.dot @ GML",
                "*Vertices 2 @ a.gr @ PAJEK",
                "p edge 2 1 @ a @ DIMACS",
                "EDGE_SE2 0 1 0 0 0 @ a @ G2O",
                "1 2 @ a.ADJLIST.gz @ ADJACENCY_LIST",
                "1 2 @ a.gv @ DOT",
                "1 2 @ a.csv @"
            })
    void theBetterEvidenceDecides(String content, String name, @Nullable TopologyFormat expected) {
        assertThat(Formats.detect(Text.of(name, content), TopologyOptions.defaults()))
                .isEqualTo(expected);
    }

    @Test
    void formatsAreFoundByEachOfTheirNames() {
        assertThat(TopologyFormat.named("Adjacency-List")).contains(TopologyFormat.ADJACENCY_LIST);
        assertThat(TopologyFormat.named("TORO")).contains(TopologyFormat.G2O);
        assertThat(TopologyFormat.named("netjson")).contains(TopologyFormat.JSON);
        assertThat(TopologyFormat.named("csv")).contains(TopologyFormat.EDGES);
        assertThat(TopologyFormat.named("gdf")).isEmpty();
    }

    @Test
    void noTwoFormatsClaimOneNameEndingOrRoot() {
        List<FormatReader> readers =
                Stream.of(TopologyFormat.values()).map(TopologyFormat::reader).toList();
        assertThat(readers.stream().flatMap(reader -> reader.endings().stream()))
                .doesNotHaveDuplicates();
        assertThat(readers.stream().flatMap(reader -> reader.xmlRoots().stream()))
                .doesNotHaveDuplicates();
        assertThat(Stream.concat(
                        Stream.of(TopologyFormat.values()).map(Words::of),
                        readers.stream().flatMap(reader -> reader.otherNames().stream())))
                .doesNotHaveDuplicates();
    }

    @Test
    void aRemedyHoldsTheValueThatMendsTheFault() throws IOException {
        Path file = Files.writeString(folder.resolve("links.txt"), "a b c\nb c\nc d\n");
        BadInputException error = catchThrowableOfType(BadInputException.class, () -> TopologyFile.read(file));
        assertThat(error.problem().remedy())
                .containsExactly(
                        Setting.FORMAT.to(TopologyFormat.ADJACENCY_LIST), Setting.FORMAT.to(TopologyFormat.EDGES));
        TopologyFormat proposed =
                (TopologyFormat) error.problem().remedy().get(0).values().get(0);
        assertThat(TopologyFile.read(file, TopologyOptions.defaults().withFormat(proposed))
                        .linkCount())
                .isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void writtenLinksReadBack(boolean directed) throws IOException {
        Topology ring = Generators.of("ring:5", directed, 0);
        Path file = folder.resolve("ring.csv");
        TopologyFile.write(ring, file);
        assertThat(Files.readAllLines(file)).hasSize(6).startsWith("from,to");
        Topology back = TopologyFile.read(file, TopologyOptions.defaults().withDirected(directed));
        for (int from = 0; from < 5; from++) {
            for (int to = 0; to < 5; to++) {
                assertThat(back.sends(
                                back.agents().indexOf(ring.agents().get(from)),
                                back.agents().indexOf(ring.agents().get(to))))
                        .isEqualTo(ring.sends(from, to));
            }
        }
    }

    @Test
    void anAgentWithoutLinksIsNotLostInSilence() {
        Path file = folder.resolve("lone.csv");
        assertThatThrownBy(() ->
                        TopologyFile.write(Topology.builder(List.of("lone")).build(), file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("\"lone\" has no link");
        assertThat(file).doesNotExist();
    }
}
