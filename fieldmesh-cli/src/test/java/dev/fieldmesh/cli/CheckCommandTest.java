package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.io.matrix.MatrixFile;
import dev.fieldmesh.io.plan.PlanFile;
import dev.fieldmesh.io.plan.internal.PlanReader;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.plan.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
    private static final String CAMERAS = "examples/paper/cameras.txt";

    @TempDir
    Path folder;

    private Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    @Test
    void everyEnumeratedCaseIsReproduced() throws IOException {
        Object parsed = new Outcome(0, Files.readString(Outside.shared("cases/matrices.json")), "").json();
        List<?> cases = (List<?>) parsed;
        assertThat(cases).hasSizeGreaterThan(10);
        for (Object entry : cases) {
            Map<?, ?> expected = (Map<?, ?>) entry;
            Outcome outcome = Outcome.of(
                            "check", expected.get("matrix"), "--prime", expected.get("prime"), "--full", "--json")
                    .expect(List.of("average", "consensus").contains(expected.get("verdict")) ? 0 : 1);
            expected.forEach((key, value) -> {
                if (!List.of("name", "matrix").contains(key)) {
                    assertThat(outcome.json(key))
                            .as("%s of %s", key, expected.get("name"))
                            .isEqualTo(value);
                }
            });
        }
    }

    @Test
    void theKroneckerSquareIsThePapersMatrix() {
        Plan plan = PlanReader.read(Text.of(
                "plan",
                Outcome.of("compose", "examples/paper/kronecker-factor.txt", "--prime", 11, "--power", 2, "--json")
                        .expect(0)
                        .out()));
        assertThat(plan.matrix().orElseThrow().expanded())
                .isEqualTo(MatrixFile.read(Path.of("examples/paper/kronecker-square.txt"), PrimeField.of(11)));
    }

    @Test
    void theThousandCamerasAgreeInThreeRoundsHoweverTheyAreGiven() throws IOException {
        Path plan = folder.resolve("plan.json");
        Outcome.of("compose", CAMERAS, "--prime", 5, "--power", 5, "-o", plan).expect(0);
        assertThat(plan).hasSameTextualContentAs(Path.of("examples/paper/cameras-1024.json"));
        StringBuilder entries =
                new StringBuilder("%%MatrixMarket matrix coordinate integer general\n1024 1024 100000\n");
        PlanFile.read(plan)
                .forEachWeight(
                        0,
                        (row, column, weight) -> entries.append(row + 1)
                                .append(' ')
                                .append(column + 1)
                                .append(' ')
                                .append(weight)
                                .append('\n'));
        Path plain = file("plain.mtx", entries.toString());
        for (Outcome outcome : List.of(
                Outcome.of("check", plan, "--json"),
                Outcome.of("check", plain, "--prime", 5, "--json"),
                Outcome.of("check", plain, "--prime", 5, "--json", "--exact"))) {
            assertThat(List.of(
                            outcome.expect(0).json("verdict"),
                            outcome.json("rounds"),
                            outcome.json("weight_count"),
                            outcome.json("pi", 1023)))
                    .containsExactly("average", "3", "100000", "4");
        }
    }

    @Test
    void aBillionAgentsAreJudgedByTheirFactors() {
        Path plan = folder.resolve("plan.json");
        Outcome.of("compose", CAMERAS, "--prime", 5, "--power", 15, "-o", plan).expect(0);
        assertThat(Outcome.of("check", plan).expect(0).out()).contains("after 3 rounds", "1,073,741,824 agents");
        Outcome.of("check", plan, "--full").expect(2, "limit");
    }

    @Test
    void composedFoldPlansStillAverage() throws IOException {
        Path factor = folder.resolve("factor.json");
        Path product = folder.resolve("product.json");
        Outcome.of("design", "path:3", "--method", "fold", "--prime", 101, "-o", factor)
                .expect(0);
        Outcome.of("compose", factor, factor, "-o", product).expect(0);
        Path readings = file("readings.csv", "x\n1\n2\n3\n4\n5\n6\n7\n8\n10\n");
        assertThat(Outcome.of("average", "complete:9", readings, "--by-order", "--plan", product, "--json")
                        .expect(0)
                        .json("columns", 0, "mean_exact"))
                .isEqualTo("46/9");
        Path other = folder.resolve("other.json");
        Outcome.of("design", "path:3", "--method", "fold", "--prime", 103, "-o", other)
                .expect(0);
        Outcome.of("compose", factor, other).expect(2, "mod 101", "mod 103");
        Outcome.of("design", "path:3", "--prime", 101, "-o", other).expect(0);
        Outcome.of("compose", factor, other).expect(2, "Factor 2", "--method fold");
        Outcome.of("compose", "examples/paper/a3.txt", "--prime", 3).expect(1, "no consensus");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "coordinate integer skew-symmetric;2 2 1;2 1 3|[0 -3; 3 0]",
                "array real general;2 2;1;2e0;3.0;4|[1 3; 2 4]",
                "array integer symmetric;2 2;1;2;3|[1 2; 2 3]",
                "coordinate pattern symmetric;2 2 2;1 1;2 1|[1 1; 1 0]"
            })
    void matrixMarketFormsAreRead(String body, String literal) throws IOException {
        PrimeField field = PrimeField.of(7);
        assertThat(MatrixFile.read(file("m.mtx", "%%MatrixMarket matrix " + body.replace(';', '\n')), field))
                .isEqualTo(MatrixFile.parse(literal, field));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 2\n3 4",
                "Weights\n1;2,0\n3;4",
                ",0,1\n0,1,2\n1,3,4",
                "a,b\n1,2\n3,4",
                "to,a,b\na,1,2\nb,3,4",
                "[[1, 2],\n [3, 4]]"
            })
    void tablesAreRead(String content) throws IOException {
        assertThat(MatrixFile.read(file("m.csv", content), PrimeField.of(7)).toRows())
                .isEqualTo(new long[][] {{1, 2}, {3, 4}});
    }

    @Test
    void badMatricesNameThePlace() throws IOException {
        Outcome.of("check", "[1 2 3; 4 5 6]", "--prime", 7).expect(2, "2 rows and 3 columns");
        Outcome.of("check", "[1 2; 3]", "--prime", 7).expect(2, "Row 2");
        Outcome.of("check", file("m.txt", "1 0\n0.25 1\n"), "--prime", 7)
                .expect(2, "m.txt, line 2", "0.25", "row 2, column 1");
        Outcome.of("check", "[1]").expect(2, "--prime");
        Outcome.of("simulate", "[1 0; 1 0]", "--prime", 7, "--state", "1,2,3").expect(2, "3 values");
        Outcome.of("simulate", "[1 0; 1 0]", "--prime", 7, "--state", "1,,3").expect(2, "position 2");
        Outcome.of("check", "[1 0; 1 0]", "--prime", 7, "--delays", file("d.csv", "from,to,rounds\n0,2,1\n"))
                .expect(2, "line 2", "\"2\"");
    }

    @Test
    void aPlanThatOverstatesItselfIsCalledOut() throws IOException {
        Path plan = file(
                "plan.json", Outcome.of("design", "path:5", "--json").out().replace("\"rounds\": 4", "\"rounds\": 3"));
        assertThat(Outcome.of("check", plan, "--json")
                        .expect(0, "states 3 rounds and needs 4")
                        .number("rounds"))
                .isEqualTo(4);
    }

    @Test
    void simulateReportsAgreementOrThePeriod() {
        Outcome agreeing = Outcome.of("simulate", CAMERAS, "--prime", 5, "--state", "0,1,1,1", "--json")
                .expect(0);
        assertThat(agreeing.text("states")).isEqualTo("[[0, 1, 1, 1], [1, 0, 1, 1], [2, 0, 1, 0], [2, 2, 2, 2]]");
        assertThat(agreeing.number("agreed_at")).isEqualTo(3);
        Outcome cycling = Outcome.of(
                        "simulate",
                        "examples/paper/a3.txt",
                        "--prime",
                        3,
                        "--state",
                        "1,0,0",
                        "--rounds",
                        7,
                        "--last",
                        "--json")
                .expect(0);
        assertThat(List.of(cycling.text("states"), cycling.text("period"), cycling.text("agreed_at")))
                .containsExactly("[[2, 1, 1]]", "3", "null");
    }

    @Test
    void aMatrixThatUndoesAgreementIsAnAnswerOfNo() {
        // From (1,1), the first matrix gives (1,1) and the second (1,0), again and again.
        Outcome outcome = Outcome.of("check", "[1 0; 1 0]", "[0 1; 0 0]", "--prime", 5, "--json")
                .expect(1);
        assertThat(outcome.json("verdict")).isEqualTo("none");
        assertThat(outcome.json("witness")).isEqualTo(List.of("1", "1"));
        assertThat(outcome.json("order")).isEqualTo(List.of("0", "1"));
        // Here every mixed order dies out, but only after a disagreement that may come in any round.
        assertThat(Outcome.of("check", "[1 0; 1 0]", "[0 0; 1 0]", "--prime", 5, "--json")
                        .expect(1)
                        .text("reason"))
                .contains("matrix 2", "no round from which");
    }

    @Test
    void alphaIsNotIgnoredInSilence() {
        Outcome.of("check", CAMERAS, "--prime", 5, "--alpha", 2).expect(2, "Add --full");
    }
}
