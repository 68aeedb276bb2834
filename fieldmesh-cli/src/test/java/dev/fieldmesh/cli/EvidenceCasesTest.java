package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Kinds of file that were misread in silence or refused. Each has a second sample, in another layout and language. */
class EvidenceCasesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '^',
            value = {
                "where-operator @ net.csv r.csv --where room!=lab @ 11/2",
                "second-samples @ net.txt operator.csv --where sala!=pasillo @ 9/2",
                "second-samples @ net.txt operator.csv --where grados>=20 @ 43/2",
                "value-heading-mixes @ net.csv log.csv --id-column host --take last --where sensor=cpu @ 55",
                "headerless-log-mixes @ net.csv log.csv --id-column 3 --take last --column 5 --where 4=cpu @ 55",
                "second-samples @ net.txt mixes.tsv --take last --where veličina=teplota @ 121/6",
                "second-samples @ net.txt channels.txt --take last --where 2=2 @ 3/2",
                "xy-in-degrees @ p.csv r.csv --radio-range 200m --largest-component --coordinates degrees @ 15",
                "second-samples @ degrees.csv plain.csv --radio-range 0.2km --largest-component --coordinates degrees @ 15",
                "newest-first-log @ net.csv log.csv --take newest @ 22",
                "second-samples @ net.txt newest.csv --take newest @ 17",
                "second-samples @ net.txt newest.csv --take oldest @ 15",
                "foreign-link-headings @ e.csv r.csv --skip-unknown @ 3",
                "second-samples @ links.csv plain.csv --skip-unknown @ 21",
                "star-wrong-link-columns @ lines.csv r.csv --skip-unknown @ 25",
                "second-samples @ star.tsv plain.csv --skip-unknown @ 21",
                "agent-column-called-quantity @ net.csv q.csv @ 3",
                "second-samples @ net.txt quantity.csv @ 3",
                "pandas-two-level-header @ net.csv r.csv @ 21 23",
                "second-samples @ net.txt levels.csv @ 3 5",
                "json-headings-beside-rows @ net.csv s.json --column pm2.5 @ 7",
                "second-samples @ net.txt beside.json --column nivå @ 6"
            })
    void meansAreRightWithNothingAssumed(String folder, String arguments, String means) throws URISyntaxException {
        Outcome outcome = AwkwardInputsTest.run(folder, "average " + arguments + " --strict --json")
                .expect(0);
        assertThat((List<?>) outcome.json("columns"))
                .map(column -> String.valueOf(((Map<?, ?>) column).get("mean_exact")))
                .containsExactly(means.split(" "));
        assertThat((List<?>) outcome.json("assumptions")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '^',
            value = {
                "formula-like-name @ e.csv @ 3 @ 2 @ =1+1",
                "second-samples @ formula.txt @ 3 @ 2 @ =SUMME(A1)",
                "device-port-table @ cables.csv --link-columns 1,4 @ 4 @ 3 @ sw4",
                "second-samples @ ports.csv @ 4 @ 3 @ r4",
                "node-rows-among-links @ all.csv --link-columns _start,_end @ 3 @ 2 @ 2",
                "second-samples @ nodes.csv @ 3 @ 2 @ c"
            })
    void networksAreRead(String folder, String arguments, int agents, int links, String name)
            throws URISyntaxException {
        assertThat(AwkwardInputsTest.run(folder, "inspect " + arguments)
                        .expect(0)
                        .out())
                .containsPattern("Agents +" + agents + ": .*\"" + Pattern.quote(name) + "\"")
                .containsPattern("Links +" + links + ", two-way");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '^',
            value = {
                "value-heading-mixes @ average net.csv log.csv --id-column host --take last @ 2 @ --where sensor=cpu",
                "second-samples @ average net.txt mixes.tsv --take last @ 2 @ --where veličina=teplota",
                "headerless-log-mixes @ average net.csv log.csv --id-column 3 --take last --column 5 @ 2 @ column 4 has \"cpu\", \"nvme\". Choose one, as with --where 4=cpu",
                "second-samples @ average net.txt channels.txt --take last @ 2 @ --where 2=1",
                "xy-in-degrees @ average p.csv r.csv --radio-range 200m --largest-component @ 2 @ look like degrees",
                "second-samples @ average degrees.csv plain.csv --radio-range 0.2km @ 2 @ --coordinates degrees",
                "newest-first-log @ average net.csv log.csv --take last @ 0 @ --take newest",
                "second-samples @ average net.txt newest.csv --take last @ 0 @ --take newest",
                "numbers-with-units @ average net.csv g.csv @ 0 @ numbers with units, which are not converted: \"Power\"",
                "second-samples @ average net.txt units.csv @ 0 @ numbers with units, which are not converted: \"ciśnienie\"",
                "device-port-table @ inspect cables.csv @ 2 @ --link-columns 1,4",
                "matpower @ inspect case4.m @ 2 @ MATPOWER",
                "second-samples @ inspect case.m @ 2 @ MATPOWER",
                "mermaid-preamble @ inspect lab.mmd @ 2 @ Mermaid",
                "second-samples @ inspect diagram.mmd @ 2 @ Mermaid"
            })
    void causesAreNamed(String folder, String command, int code, String cause) throws URISyntaxException {
        AwkwardInputsTest.run(folder, command).expect(code, cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '^',
            value = {
                "foreign-headings-as-ids @ average path:3 r.csv @ \"Temperatur\" @ --id-column Temperatur",
                "second-samples @ average path:3 numbers.json @ \"étage\" @ --id-column étage",
                "pose-numbered-headings @ pose m.csv @ --header no @ --header yes --link-columns 0,1",
                "second-samples @ pose angles.tsv @ --header no @ --header yes --link-columns 0,1",
                "direction-in-another-language @ inspect e.csv @ \"Gerichtet\" @ --undirected",
                "second-samples @ inspect direction.csv @ \"Dirigida\" @ --undirected",
                "point-groups-thousands @ average net.csv r.csv @ \"1.250\" @ --decimal-mark point",
                "second-samples @ average net.txt thousands.tsv @ \"1.300\" @ --decimal-mark point"
            })
    void anAssumptionIsNotedListedAndRefusedUntilItIsStated(String folder, String command, String cause, String options)
            throws URISyntaxException {
        Outcome assumed = AwkwardInputsTest.run(folder, command + " --json").expect(0, cause);
        assertThat(assumed.text("assumptions", 0, "note")).contains(cause);
        assertThat(String.join(" ", assumed.statingOptions())).isEqualTo(options);
        assertThat(AwkwardInputsTest.run(folder, command + " --strict")
                        .expect(2, cause, "state it with " + options.split(" --")[0])
                        .out())
                .isEmpty();

        Outcome stated = AwkwardInputsTest.run(folder, command + " --strict --json " + options)
                .expect(0);
        assertThat(stated.out())
                .startsWith(assumed.out().substring(0, assumed.out().indexOf("\"assumptions\"")));
    }

    @Test
    void numberedHeadingsAreNoMeasurement() throws URISyntaxException {
        assertThat(AwkwardInputsTest.run("pose-numbered-headings", "pose m.csv").out())
                .containsPattern("0 +0.000\\s+1 +25.000\\s+2 +75.000\\s+3 +90.000");
        assertThat(AwkwardInputsTest.run("second-samples", "pose angles.tsv").out())
                .containsPattern("1 +30.000\\s+2 +70.000");
    }

    @Test
    void inspectShowsEachRoleAndWhoMatched() {
        Outcome outcome = Outcome.withInput(
                        "wann;Ort;Wert\n2024-01-01;door;1,5\n2024-01-01;zz;2\n",
                        "inspect",
                        "examples/greenhouse/links.csv",
                        "-",
                        "--json",
                        "--column",
                        "Wert")
                .expect(0);
        assertThat(outcome.json("readings", "columns", 1))
                .isEqualTo(Map.of("heading", "Ort", "role", "agent", "basis", "evident"));
        assertThat(outcome.json("readings", "columns", 2))
                .isEqualTo(Map.of("heading", "Wert", "role", "reading", "basis", "stated"));
        assertThat(outcome.json("readings", "decimal_mark")).isEqualTo(Map.of("value", ",", "basis", "evident"));
        assertThat(outcome.json("readings", "matched_agents")).isEqualTo(List.of("door"));
        assertThat(outcome.json("readings", "unknown_names")).isEqualTo(List.of("zz"));
        assertThat((List<?>) outcome.json("readings", "agents_without_rows")).hasSize(10);
        Outcome.of("inspect", "path:2", "--take", "last").expect(2, "applies to READINGS");
    }
}
