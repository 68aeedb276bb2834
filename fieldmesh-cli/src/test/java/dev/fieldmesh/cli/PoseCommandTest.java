package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoseCommandTest {
    private static final String COURTYARD = "examples/cameras/courtyard.csv";
    private static final String CORRIDOR = "examples/cameras/corridor.g2o";

    @TempDir
    Path folder;

    private static double real(Outcome outcome, Object... path) {
        return Double.parseDouble(outcome.expect(0).text(path));
    }

    @ParameterizedTest
    @CsvSource({
        "intel.g2o,1.8198",
        "MIT.g2o,19.4092",
        "CSAIL.g2o,11.1566",
        "CSAIL_P_toro.graph,11.1566",
        "FR079_P_toro.graph,11.1047",
        "input_M3500_g2o.g2o,46.6972",
        "city10000.g2o,108.6067"
    })
    void publicPoseGraphsReachTheLeastSquaresCost(String name, double cost) {
        Outcome outcome = Outcome.of("pose", Outside.shared("data/poses/" + name), "--json");
        assertThat(real(outcome, "cost")).isCloseTo(cost, withinPercentage(0.01));
        assertThat(outcome.number("refinement_rounds")).isLessThan(2500);
        if (!name.equals("CSAIL_P_toro.graph")) {
            assertThat(Path.of("docs/headings.md"))
                    .content(StandardCharsets.UTF_8)
                    .contains(String.format(
                            Locale.ROOT,
                            "| `%s` | %,d | %,d | %,.1f | %,d | %,d | %.4f |",
                            name,
                            outcome.number("agents"),
                            outcome.number("rounds"),
                            real(outcome, "unrefined_cost"),
                            outcome.number("rounds_to_one_percent"),
                            outcome.number("refinement_rounds"),
                            real(outcome, "cost")));
        }
    }

    @Test
    void thePapersThousandCamerasSettleInThreeRounds() {
        String plan = "examples/paper/cameras-1024.json";
        Outcome clean = Outcome.of("pose", "--generate", "--weights", plan, "--no-refine", "--trace", "--json");
        assertThat(clean.number("agents")).isEqualTo(1024);
        assertThat(clean.number("rounds")).isEqualTo(3);
        assertThat(real(clean, "trace", 2, "largest_error_degrees")).isPositive();
        assertThat(real(clean, "trace", 3, "largest_error_degrees")).isZero();
        assertThat(clean.error()).isEmpty();
        Outcome noisy = Outcome.of(
                        "pose", "--generate", "--weights", plan, "--noise", 20, "--no-refine", "--trace", "--json")
                .expect(0, "multiply the noise");
        assertThat(real(noisy, "trace", 3, "change_degrees")).isPositive();
        assertThat(real(noisy, "trace", 4, "change_degrees")).isZero();
    }

    @Test
    void anchorUnitsAndColumnOrderAreHonoured() {
        Outcome named = Outcome.withInput(
                "weight;to;from;angle (rad)\n1;b;a;0,5\n3;b;a;0,1\n", "pose", "-", "--anchor", "b=90", "--json");
        assertThat(real(named, "headings", 0, "degrees")).isCloseTo(90 - Math.toDegrees(0.2), within(1e-6));
        Outcome bare = Outcome.withInput("1000 5 1\n5 20 0.5\n", "pose", "-", "--unit", "radians", "--json");
        assertThat(bare.text("headings", 0, "agent")).isEqualTo("5");
        assertThat(real(bare, "headings", 2, "degrees")).isCloseTo(360 - Math.toDegrees(1), within(1e-6));
        assertThat(Outcome.of("pose", COURTYARD, "--resolution", 1, "--json").number("prime"))
                .isEqualTo(367);
    }

    @Test
    void initialHeadingsSetTheFreeFrame() throws IOException {
        Path initial = Files.writeString(folder.resolve("initial.csv"), "agent,degrees\na,1\nb,50\nc,2\n");
        Outcome outcome =
                Outcome.withInput("a,b,10\nb,c,20\n", "pose", "-", "--initial", initial, "--no-anchor", "--json");
        assertThat(real(outcome, "headings", 2, "degrees")).isEqualTo(70);
    }

    @Test
    void writtenGraphChangesOnlyHeadings() throws IOException {
        Path written = folder.resolve("out.g2o");
        Outcome outcome = Outcome.of("pose", CORRIDOR, "-o", written, "--json");
        String heading = "(?m)^(VERTEX.*) \\S+$";
        assertThat(Files.readString(written).replaceAll(heading, "$1"))
                .isEqualTo(Files.readString(Path.of(CORRIDOR)).replaceAll(heading, "$1"));
        assertThat(Math.toDegrees(
                        Double.parseDouble(Files.readAllLines(written).get(2).substring("VERTEX_SE2 2 8 0 ".length()))))
                .isCloseTo(real(outcome, "headings", 2, "degrees"), within(1e-6));
        String edges = Files.readString(Path.of(CORRIDOR)).replaceAll("(?m)^VERTEX.*\n", "");
        assertThat(Outcome.withInput(edges, "pose", "-", "-o", written, "--json")
                        .expect(0, "Added a vertex")
                        .out())
                .isEqualTo(outcome.out());
        assertThat(Outcome.of("pose", written, "--json").out()).isEqualTo(outcome.out());
        Outcome.of("pose", COURTYARD, "-o", written).expect(2, ".csv or .json");
    }

    @Test
    void savedMeasurementsGiveTheSameHeadings() throws IOException {
        Path saved = folder.resolve("measured.csv");
        Outcome.of(
                        "pose",
                        "--generate",
                        "grid:3x4",
                        "--noise",
                        2,
                        "--save-measurements",
                        saved,
                        "-o",
                        folder.resolve("a.csv"))
                .expect(0);
        Outcome.of("pose", saved, "-o", folder.resolve("b.csv")).expect(0);
        assertThat(Files.readAllLines(folder.resolve("b.csv")))
                .hasSize(13)
                .startsWith("agent,degrees", "0,0")
                .isEqualTo(Files.readAllLines(folder.resolve("a.csv")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,b,1/c,d,2|1|2 pieces",
                "VERTEX_SE2 7 0 0 0/EDGE_SE2 0 1 0 0 1 1 0 0 1 0 1|1|2 pieces",
                "VERTEX_SE3:QUAT 0 0 0 0 0 0 0 1|2|only planar headings are supported",
                "a,b,1/b,c,NaN|2|line 2",
                "a,b,NaN/b,c,1/c,d,1|2|line 1",
                "a,b,1,1/b,c,1,0|2|line 2: The weight",
                "a,b,1,1/b,c,1,-2|2|line 2: The weight",
                "from,to,angle/a,b,1/b,c|2|line 3",
                "a,b/b,c,1/c,d,1|2|line 1",
                "a,b,1/b,b,1|2|against itself",
                "EDGE_SE2 0 1 0 0 1 1 0 0 1 0|2|line 1: The line has 10 values",
                "EDGE_SE2 0 1 0 0 nan 1 0 0 1 0 1|2|line 1",
                "EDGE2 0 1 0 0 1 1 0 1 0 0 1|2|line 1: The weight"
            })
    void badMeasurementsAreNamed(String lines, int code, String phrase) {
        Outcome.withInput(lines.replace('/', '\n'), "pose", "-").expect(code, phrase);
    }

    @Test
    void weightsMustFitAndAgree() {
        Outcome.withInput("a,b,1\nb,c,1\n", "pose", "-", "--prime", 5, "--weights", "[1 0 0; 1 0 0; 1 0 0]")
                .expect(2, "needs a link");
        Outcome.withInput("a,b,1\n", "pose", "-", "--prime", 5, "--weights", "[0 1; 1 0]")
                .expect(1, "no consensus matrix");
        Outcome.of("pose", COURTYARD, "--anchor", "gaet").expect(2, "gate");
        Outcome.of("pose").expect(2, "--generate");
    }

    @Test
    void idsThatANumericalToolWroteAreTheSameCameras() {
        String plain = Outcome.withInput("2,3,10\n3,10,20\n10,2,-33\n", "pose", "-", "--json")
                .expect(0)
                .out();
        assertThat(Outcome.withInput("2,3.0,10\n3,1.000e+01,20\n10,2.0,-33\n", "pose", "-", "--json")
                        .out())
                .isEqualTo(plain);
        assertThat(Outcome.withInput("1.0,1.1,10\n", "pose", "-", "--json").text("headings", 0, "agent"))
                .isEqualTo("1.0");
    }

    @Test
    void noOutputReplacesTheMeasurements() throws IOException {
        Path table = Files.copy(Path.of(COURTYARD), folder.resolve("in.csv"));
        Path graph = Files.copy(Path.of(CORRIDOR), folder.resolve("in.g2o"));
        Path both = folder.resolve("both.csv");
        Outcome.of("pose", table, "-o", folder.resolve("./in.csv")).expect(2, "would replace them");
        Outcome.of("pose", graph, "--save-measurements", graph).expect(2, "would replace them");
        Outcome.of("pose", table, "-o", both, "--save-measurements", both).expect(2, "would replace them");
        assertThat(table).hasSameBinaryContentAs(Path.of(COURTYARD));
        assertThat(graph).hasSameBinaryContentAs(Path.of(CORRIDOR));
        Outcome.of("pose", graph, "-o", graph).expect(0);
    }

    @Test
    void anUnknownInitialAgentIsPlacedInItsFile() throws IOException {
        Path initial = Files.writeString(folder.resolve("start.csv"), "agent,degrees\ngaet,1\n");
        Outcome.of("pose", COURTYARD, "--initial", initial).expect(2, "start.csv", "Did you mean \"gate\"");
    }

    @Test
    void aRealFileGivesTheSameHeadingsShuffledReversedAndWithoutVertices() throws IOException {
        Path file = Outside.shared("data/poses/MIT.g2o");
        Random random = new Random(1);
        List<String> edges = new ArrayList<>();
        for (String line : Files.readAllLines(file)) {
            List<String> words = Arrays.asList(line.strip().split("\\s+", -1));
            if (words.get(0).equals("EDGE_SE2")) {
                if (random.nextBoolean()) {
                    Collections.swap(words, 1, 2);
                    words.set(5, new BigDecimal(words.get(5)).negate().toPlainString());
                }
                edges.add(String.join(" ", words));
            }
        }
        Collections.shuffle(edges, random);
        assertThat(Outcome.withInput(String.join("\n", edges), "pose", "-", "--json")
                        .expect(0)
                        .json("headings"))
                .isEqualTo(Outcome.of("pose", file, "--json").json("headings"));
    }
}
