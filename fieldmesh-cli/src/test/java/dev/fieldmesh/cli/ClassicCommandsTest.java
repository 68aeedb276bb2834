package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassicCommandsTest {
    @TempDir
    Path folder;

    @Test
    void everySharedCountIsReproduced() throws IOException {
        Outcome cases = new Outcome(0, "{\"all\": " + Files.readString(Outside.shared("cases/counts.json")) + "}", "");
        List<?> all = (List<?>) cases.json("all");
        assertThat(all).hasSizeGreaterThan(40);
        for (Object each : all) {
            Map<?, ?> known = (Map<?, ?>) each;
            String links = ((List<?>) known.get("links"))
                    .stream()
                            .map(link -> ((List<?>) link).get(0) + "," + ((List<?>) link).get(1) + "\n")
                            .collect(Collectors.joining("", "from,to\n", ""));
            Object[] rest = {
                "-",
                "--prime",
                known.get("prime"),
                "--goal",
                known.get("goal"),
                "--json",
                "--directed=" + known.get("directed")
            };
            Outcome count = Outcome.withInput(
                            links,
                            Stream.concat(Stream.of("count"), Arrays.stream(rest))
                                    .toArray())
                    .expect(0);
            assertThat(count.json("count")).as("%s", known).isEqualTo(known.get("count"));
            assertThat(count.json("fewest_rounds")).as("%s", known).isEqualTo(known.get("fewest_rounds"));
            assertThat(count.text("complete")).isEqualTo("true");
            Outcome design = Outcome.withInput(
                    links,
                    Stream.concat(Stream.of("design", "--fastest"), Arrays.stream(rest))
                            .toArray());
            if (known.get("fewest_rounds") == null) {
                design.expect(1, "No classic averaging weights exist", "echo", "fold");
            } else {
                assertThat(design.expect(0, "Proved fastest").json("rounds"))
                        .as("%s", known)
                        .isEqualTo(known.get("fewest_rounds"));
            }
        }
    }

    @Test
    void theoremsRuleOutAtAnySize() {
        Outcome.of("design", "grid:30x30", "--method", "classic", "--prime", 5).expect(1, "5 divides", "echo", "fold");
        Outcome ring = Outcome.of("design", "ring:1000", "--directed", "--method", "classic", "--json")
                .expect(1, "echo");
        assertThat(ring.text("reason")).contains("any prime", "one-way ring");
    }

    @Test
    void aSearchThatGivesUpSaysWhatItCovered() {
        Outcome outcome = Outcome.of(
                        "design", "path:40", "--method", "classic", "--prime", 101, "--time-limit", 0.2, "--json")
                .expect(3, "echo", "fold");
        assertThat(outcome.text("reason")).contains("some may exist", "--time-limit");
    }

    @ParameterizedTest
    @CsvSource({"grid:3x4,5", "grid:6x6,5", "grid:10x10,3", "ring:5,2147483647"})
    void anUnfinishedCountGivesNoNumber(String network, long prime) {
        Outcome outcome = Outcome.of("count", network, "--prime", prime, "--time-limit", 0.1, "--json")
                .expect(3, "No count");
        assertThat(outcome.text("complete")).isEqualTo("false");
        assertThat(outcome.json("count")).isNull();
        assertThat(outcome.json("fewest_rounds")).isNull();
        assertThat(outcome.text("reason")).contains("No count mod " + prime);
    }

    @Test
    void aTableHasARowForEachPrime() {
        Outcome table =
                Outcome.of("count", "path:3", "--primes", "2..13", "--json").expect(0);
        assertThat(IntStream.range(0, 6)
                        .mapToObj(row -> table.text("counts", row, "prime") + ":" + table.text("counts", row, "count")))
                .containsExactly("2:1", "3:0", "5:0", "7:2", "11:0", "13:2");
    }

    @Test
    void chosenSharesAreTheOnesThatCheckFinds() {
        Path plan = folder.resolve("plan.json");
        Outcome.of("design", "complete:3", "--pi", "2,-2,1", "--prime", 5, "-o", plan)
                .expect(0);
        Outcome check = Outcome.of("check", plan, "--json").expect(0);
        assertThat(check.json("pi")).isEqualTo(List.of("2", "3", "1"));
        assertThat(check.number("rounds")).isEqualTo(1);
    }

    @Test
    void aDesignedNetworkAndItsPlanAverageReadings() throws IOException {
        Path plan = folder.resolve("plan.json");
        Path links = folder.resolve("links.csv");
        Outcome.of("design", "--agents", 36, "--max-degree", 16, "-o", plan, "--network-output", links)
                .expect(0);
        Path readings = Files.writeString(
                folder.resolve("readings.csv"),
                IntStream.range(0, 36)
                        .mapToObj(agent -> agent + "," + agent * agent + "\n")
                        .collect(Collectors.joining("", "agent,level\n", "")));
        assertThat(Outcome.of("average", links, readings, "--plan", plan, "--json")
                        .expect(0)
                        .number("columns", 0, "sum"))
                .isEqualTo(35 * 36 * 71 / 6);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "design|NETWORK",
                "design ring:4 --agents 4|Leave one out",
                "design ring:4 --max-degree 3|--agents N",
                "design --agents 1|from 2",
                "design --agents 8 --max-degree 0|1 or more",
                "design --agents 8 --method echo|not echo",
                "design --agents 8 --fastest|Leave out",
                "design ring:4 --fastest --method fold|not fold",
                "design ring:4 --fastest --time-limit 0|above 0",
                "design ring:4 --fastest --threads 0|from 1",
                "design complete:3 --pi 1,1 --prime 5|3 agents",
                "design complete:3 --pi 1,1,1 --prime 5|the last could be 4",
                "design complete:3 --pi 1,x,1|whole number",
                "design complete:3 --pi 1,0,0 --goal average|--goal consensus",
                "design path:3 --pi 1,0,0|not every agent hears",
                "design ring:30 --equations|smaller",
                "design complete:12 --equations|too many terms",
                "design ring:4 --equations --private|makes no plan",
                "count ring:4|--prime P",
                "count ring:4 --prime 9|9",
                "count ring:4 --prime 5 --primes 2..7|one of them",
                "count ring:4 --primes 7|LOW..HIGH",
                "count ring:4 --primes 24..28|no prime"
            })
    void badInputIsRefused(String line, String phrase) {
        assertThat(Outcome.of((Object[]) line.split(" ", -1)).expect(2, phrase).out())
                .isEmpty();
    }

    @Test
    void theSearchReachesThePetersenGraphAndRealBackbones() {
        Path plan = folder.resolve("plan.json");
        Map<Object, Integer> primes = Map.of(
                "examples/petersen.txt",
                7,
                Outside.shared("data/topologies/Abilene.graphml"),
                5,
                Outside.shared("data/topologies/sndlib_geant.xml"),
                3);
        primes.forEach((network, prime) -> {
            Outcome.of("design", network, "--method", "classic", "--prime", prime, "-o", plan)
                    .expect(0);
            assertThat(Outcome.of("check", plan, "--exact", "--json").expect(0).text("verdict"))
                    .isEqualTo("average");
        });
    }

    @Test
    void averageSaysWhetherItsWeightsAreTheFastest() {
        String readings = "agent,level\n0,1\n1,0\n2,1\n3,1\n";
        Outcome fastest = Outcome.withInput(readings, "average", "ring:4", "-", "--fastest", "--json")
                .expect(0, "Proved fastest");
        assertThat(fastest.text("columns", 0, "mean_exact")).isEqualTo("3/4");
        assertThat(fastest.number("rounds")).isEqualTo(2);
        Outcome.withInput(
                        readings,
                        "average",
                        "ring:4",
                        "-",
                        "--fastest",
                        "--plan",
                        "examples/paper/cameras.txt",
                        "--prime",
                        5)
                .expect(2, "--fastest has nothing");
    }
}
