package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small files in the layouts of real programs, each of which was once misread or refused without its cause. */
class AwkwardInputsTest {
    /** Runs a command in a folder of {@code inputs}. */
    static Outcome run(String folder, String command) throws URISyntaxException {
        Path home =
                Path.of(AwkwardInputsTest.class.getResource("/inputs/" + folder).toURI());
        return Outcome.of(Stream.of(command.split(" ", -1))
                .map(word -> word.contains(".") && Files.exists(home.resolve(word)) ? home.resolve(word) : word)
                .toArray());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '^',
            value = {
                "pandas-json-index-sensor-column @ net.txt r.json --largest-component @ 30 @ 2",
                "pandas-json-table-index @ net.csv r.json @ 9 @ 3",
                "pandas-json-index-names @ net.csv r.json @ 9 @ 3",
                "long-table-take-mixes-fields @ net.csv q.csv --id-column host --column _value --take last --where _field=temp @ 42 @ 2",
                "long-table-take-mixes-fields @ net.csv q.csv --where _field=hum --where host=a --where host=c @ 100 @ 2",
                "networkx-gml-number-labels @ net.gml r.csv --largest-component --names label @ 30 @ 2",
                "networkx-gml-number-labels @ net.gml r.csv --largest-component --names id @ 100 @ 2",
                "zigbee-dot-no-two-way-flag @ map.dot r.csv --undirected @ 38 @ 2",
                "dot-arrowhead-none @ net.dot r.csv @ 9 @ 3",
                "toa5-header @ net.csv t.dat --transpose --take last --skip-unknown @ 45 @ 2",
                "influx-repeated-header @ net.csv q.csv --id-column host --column _value --where _field=hum @ 150 @ 3"
            })
    void oneColumnIsAveraged(String folder, String arguments, String sum, int count) throws URISyntaxException {
        Outcome outcome = run(folder, "average " + arguments + " --json").expect(0);
        assertThat((List<?>) outcome.json("columns")).hasSize(1);
        assertThat(outcome.text("columns", 0, "sum")).isEqualTo(sum);
        assertThat(outcome.number("columns", 0, "count")).isEqualTo(count);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '^',
            value = {
                "meshviewer-node-id @ meshviewer.json @ 3 @ 2 @ aa0000000002",
                "zigbee-links-list @ links.json @ 3 @ 2 @ 0x00aa000000000003",
                "zigbee-raw-map @ map.json @ 3 @ 2 @ 0x00aa000000000003",
                "zigbee-raw-map-wrapped @ map.json @ 3 @ 2 @ 0x00aa000000000003",
                "zigbee-dot-no-two-way-flag @ map.dot --undirected @ 3 @ 2 @ 0x00aa000000000003",
                "networkx-adjacency-json @ g.json @ 3 @ 2 @ 2",
                "pandas-edges-default-json @ g.json @ 3 @ 2 @ 2",
                "k7-json-first-line @ t.k7 --format edges --network-header 2 @ 3 @ 2 @ 2",
                "k7-json-first-line @ t.k7 @ 3 @ 2 @ 2",
                "gtsam-bearing-range-network @ g.graph @ 2 @ 1 @ 1"
            })
    void networksAreRead(String folder, String arguments, int agents, int links, String name)
            throws URISyntaxException {
        assertThat(run(folder, "inspect " + arguments).expect(0).out())
                .containsPattern("Agents +" + agents + ": .*\"" + name + "\"")
                .containsPattern("Links +" + links + ", two-way");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '^',
            value = {
                "pose-units-row-radians @ pose m.csv @ b +28.648\\s+c +68.755",
                "pose-distance-taken-for-angle @ pose m.csv @ b +30.000\\s+c +70.000",
                "pose-distance-taken-for-angle @ pose m.csv --angle-column 4 --link-columns to,from --anchor a @ b +330.000",
                "pose-dtheta-radians @ pose m.csv --unit radians @ 1 +28.648",
                "sage-printed-matrix @ check m.txt --prime 5 @ consensus: after 2 rounds"
            })
    void resultsAreRight(String folder, String command, String pattern) throws URISyntaxException {
        assertThat(run(folder, command).expect(0).out()).containsPattern(pattern);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '^',
            value = {
                "pose-name-case @ pose m.csv @ 0 @ \"ARCH\" and \"arch\" were read as two agents",
                "pose-dtheta-radians @ pose m.csv @ 0 @ --unit radians",
                "long-table-take-mixes-fields @ average net.csv q.csv --id-column host --column _value --take last @ 2 @ --where _field=",
                "long-table-take-mixes-fields @ average net.csv q.csv --where _field=tmp @ 2 @ Did you mean \"temp\"?",
                "long-table-take-mixes-fields @ average net.csv q.csv --where _field @ 2 @ a column and a value",
                "networkx-gml-number-labels @ average net.gml r.csv --largest-component @ 0 @ --names label",
                "dot-arrowhead-none @ average net.dot r.csv --names label @ 2 @ no labels",
                "dot-arrowhead-none @ inspect net.dot --directed --undirected @ 2 @ contradict",
                "networkx-multiline-adjlist @ average net.adjlist r.csv @ 1 @ 2 pieces",
                "networkx-edgelist-spaces @ inspect net.edgelist @ 2 @ The names hold spaces",
                "zigbee-dot-no-two-way-flag @ average map.dot r.csv @ 1 @ --undirected",
                "gtsam-bearing-range-network @ inspect g.graph @ 0 @ Left out 1 line of kinds that measure no heading: \"BR\"",
                "influx-repeated-header @ average net.csv q.csv --id-column host --column _value @ 2 @ line 10: A second table",
                "xlsx-uncomputed-formulas @ average net.csv r.xlsx @ 0 @ formulas that were never computed: \"temp\"",
                "xlsx-uncomputed-formulas @ average net.csv r.xlsx --column temp @ 2 @ never computed",
                "ods-message @ average net.csv r.ods @ 2 @ (ods)",
                "graphviz-json @ inspect g.json @ 2 @ Graphviz's JSON",
                "pose-toro-order-under-se2 @ pose m.g2o @ 2 @ TORO's order"
            })
    void causesAreNamed(String folder, String command, int code, String cause) throws URISyntaxException {
        run(folder, command).expect(code, cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '^',
            value = {
                "a b~c @ inspect - @ --format edges",
                "a b~c @ inspect - @ --network-delimiter space",
                "0 1 0~1 0 1~0 1 0~1 1 1 @ inspect - @ --format matrix",
                "graph [ node [ id 0 isGroup 1 ] ] @ inspect - @ --largest-component",
                "id,t~x,1~y,2 @ average path:2 - @ --id-column id",
                "t~0,1~1,2 @ average path:2 - @ --delimiter comma",
                "id;t~0;1;2~1;2 @ average path:2 - @ --header yes",
                "0,1~0.0,2 @ average path:2 - @ --take last"
            })
    void noMessageSuggestsAFlagThatWasGiven(String input, String command, String option) {
        String flag = option.split(" ", -1)[0];
        String text = input.replace('~', '\n');
        assertThat(Outcome.withInput(text, (Object[]) command.split(" ", -1)).error())
                .contains(flag);
        assertThat(Outcome.withInput(text, (Object[]) (command + " " + option).split(" ", -1))
                        .error())
                .isNotEmpty()
                .doesNotContain(flag);
    }
}
