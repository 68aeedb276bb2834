package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Public files with their quirks, against figures that were computed elsewhere. */
class RealFilesTest {
    @Test
    void inspectMatchesEveryExpectedRow() throws IOException {
        List<String> lines = Files.readAllLines(Outside.shared("data/expected.tsv"));
        List<String> keys = List.of(lines.get(0).split("\t"));
        assertThat(lines).hasSizeGreaterThan(80);
        for (String line : lines.subList(1, lines.size())) {
            String[] row = line.split("\t");
            String[] name = row[0].split("#range=");
            List<Object> arguments = new ArrayList<>(
                    List.of("inspect", "--json", Outside.shared("data").resolve(name[0])));
            if (name.length > 1) {
                arguments.addAll(List.of("--radio-range", name[1]));
            }
            if (name[0].contains("ulb_")) {
                arguments.addAll(List.of("--link-columns", "5,4", "--directed"));
            }
            Outcome outcome = Outcome.of(arguments.toArray()).expect(0);
            assertThat(outcome.error()).as(row[0]).isEmpty();
            for (String key : List.of(
                    "nodes", "links", "directed", "components", "radius", "diameter", "self_loops", "repeated_links")) {
                String expected = row[keys.indexOf(key)];
                assertThat(outcome.text(key))
                        .as("%s of %s", key, row[0])
                        .isEqualTo(Map.of("yes", "true", "no", "false", "-", "null")
                                .getOrDefault(expected, expected));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "star:816 | ndbc_latest_obs_2019.txt | --by-order --column ATMP | 614 | 37769/3070",
                "star:55 | molene_2014-01-15T06.csv | --by-order --column t | 51 | 289141/1020",
                "topologies/intel_lab_links.csv | intel_temperature_52motes.txt | --by-order --transpose --take first | 52 | 22859/1300",
                "star:50 | intelTemperatureTest.csv | --by-order | 50 | 9539/500",
                "topologies/intel_lab_links.csv | intel_lab_snapshot.csv | --seed 1 | 52 | 22859/1300",
                "star:9357 | AirQualityUCI.csv | --by-order --missing -200 --column CO(GT) | 7674 | 82601/38370",
                "topologies/ulb_library2_neighbors.txt | ulb_library2_readings.txt | --link-columns 5,4 --directed --id-column 2 --take last --column 7 | 20 | 6157/250"
            })
    void readingsGiveTheirMeans(String network, String readings, String flags, long count, String mean) {
        List<Object> arguments = new ArrayList<>(List.of(
                "average",
                "--json",
                network.contains(":") ? network : Outside.shared("data/" + network),
                Outside.shared("data/readings/" + readings)));
        arguments.addAll(List.of(flags.split(" ")));
        Outcome outcome = Outcome.of(arguments.toArray()).expect(0);
        assertThat(outcome.number("columns", 0, "count")).isEqualTo(count);
        assertThat(outcome.text("columns", 0, "mean_exact")).isEqualTo(mean);
    }

    @Test
    void messagesAboutANetworkNameItsOwnFlags() {
        String counted = "4 4\n1 2\n2 3\n3 4\n4 1\n";
        Outcome.withInput(counted, "inspect", "-").expect(2, "line 1", "--network-header no");
        assertThat(Outcome.withInput(counted, "inspect", "-", "--network-header", "yes", "--json")
                        .expect(0)
                        .number("self_loops"))
                .isZero();
        Outcome.withInput(counted, "inspect", "-", "--format", "xls").expect(2, "graphml");
    }

    @Test
    void namesThatFitInAnotherWayAreSaid(@TempDir Path folder) throws IOException {
        Path renumbered = Files.writeString(
                folder.resolve("n.gml"),
                "graph [ node [ id 0 label \"1\" ] node [ id 1 label \"0\" ] edge [ source 0 target 1 ] ]");
        Outcome.withInput("0 1.5\n1 2.5\n", "average", renumbered, "-").expect(0, "the label of another");
        Path named = Files.writeString(folder.resolve("n.txt"), "a b\nb c\n");
        String byColumn = "{\"t\":{\"a\":1,\"b\":2,\"c\":6}}";
        assertThat(Outcome.withInput(byColumn, "average", named, "-", "--json")
                        .expect(0)
                        .text("columns", 0, "sum"))
                .isEqualTo("9");
        assertThat(Outcome.withInput(byColumn, "average", named, "-", "--transpose", "--json")
                        .expect(0)
                        .text("columns", 0, "sum"))
                .isEqualTo("9");
        Outcome.withInput("A,oops\nb,2\nc,3\n", "average", named, "-").expect(2, "looks like a header");
    }
}
