package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.cli.command.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AverageCommandTest {
    private static final String CAMERAS = "[0 4 2 0; 1 1 0 4; 0 0 2 4; 0 1 2 3]";
    private static final String READINGS = "id,x\n0,0\n1,1\n2,1\n3,1\n";

    @TempDir
    Path folder;

    private Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    private Outcome average(Object network, String readings, Object... options) throws IOException {
        return Outcome.of(Stream.concat(
                        Stream.of("average", network, file("readings.csv", readings), "--json"), Arrays.stream(options))
                .toArray());
    }

    @Test
    void thePapersAlgorithmGivesThreeQuartersInThreeRounds() throws IOException {
        Outcome outcome =
                average("grid:2x2", READINGS, "--plan", CAMERAS, "--prime", 5).expect(0);
        assertThat(outcome.json("columns", 0, "mean_exact")).isEqualTo("3/4");
        assertThat(List.of(outcome.number("rounds"), outcome.number("messages"), outcome.number("bits")))
                .containsExactly(3L, 21L, 63L);
    }

    @Test
    void aSavedPlanFitsANetworkListedInAnotherOrder() throws IOException {
        Path plan = folder.resolve("plan.json");
        Outcome.of(
                        "design",
                        file("a.txt", "a b\nb c\n"),
                        "--method",
                        "fold",
                        "--range",
                        "-5..5",
                        "--decimals",
                        1,
                        "-o",
                        plan)
                .expect(0);
        Path other = file("b.txt", "c b\nb a\n");
        assertThat(average(other, "id,x\na,-1.5\nb,2\nc,4\n", "--plan", plan)
                        .expect(0)
                        .json("columns", 0, "sum"))
                .isEqualTo("4.5");
        average(other, "id,x\na,-1.5\nb,6\n", "--plan", plan).expect(2, "line 3", "6", "-5.0..5.0");
    }

    @Test
    void weightsAndSilentAgents() throws IOException {
        Outcome outcome = average("path:3", "id,x,w\n0,10,1\n2,20,3\n", "--weight-column", "w")
                .expect(0, "No reading for 1 agent");
        assertThat(List.of(outcome.json("columns", 0, "mean_exact"), outcome.json("columns", 0, "count")))
                .containsExactly("35/2", "2");
        average("path:3", "id,x,w\n0,10,-1\n", "--weight-column", "w").expect(2, "line 2", "-1");
    }

    @Test
    void aNetworkInPiecesIsANoUntilOneIsChosen() throws IOException {
        Path network = file("pieces.txt", "a b\nb c\nx y\n");
        String readings = "id,v\na,1\nb,2\nc,6\nx,100\n";
        assertThat(average(network, readings)
                        .expect(1, "\"x\", \"y\"", "--largest-component")
                        .text("reason"))
                .contains("2 pieces");
        assertThat(average(network, readings, "--largest-component")
                        .expect(0, "1 agent outside")
                        .json("columns", 0, "mean_exact"))
                .isEqualTo("3");
        average("path:4", READINGS, "--directed").expect(1, "Nothing from \"3\"");
    }

    @Test
    void badReadingsNameTheirFileLineAndValue() throws IOException {
        average("ring:4", READINGS + "9,1\n").expect(2, "readings.csv, line 6", "\"9\"");
        average("ring:4", READINGS + "2,5\n").expect(2, "line 6", "line 4", "\"2\"");
        average("ring:4", READINGS.replace("2,1", "2,1o")).expect(2, "line 4", "1o");
        average("ring:4", READINGS, "--range", "0.5..2").expect(2, "line 2", "outside");
        average("ring:4", READINGS.replace("2,1", "2,1.25"), "--decimals", 1)
                .expect(2, "line 4", "1.25", "never rounded");
    }

    @Test
    void badPrimesAndPlansNameTheRemedy() throws IOException {
        average("ring:4", READINGS, "--prime", 343).expect(2, "337 and 347");
        average("ring:4", READINGS, "--prime", 3).expect(2, "--prime 5");
        average("ring:4", READINGS, "--plan", CAMERAS, "--prime", 5).expect(2, "from \"2\" to \"0\"");
        average("grid:2x2", READINGS, "--plan", CAMERAS, "--prime", 7).expect(1, "row 1 sums to 6");
        average("grid:2x2", READINGS, "--plan", CAMERAS).expect(2, "--prime");
        average("ring:4", READINGS, "--directed", "--method", "fold").expect(1, "echo");
    }

    @Test
    void aFailedDesignLeavesTheOldPlan() throws IOException {
        Path plan = file("plan.json", "old");
        Outcome.of("design", "path:4", "--method", "fold", "--prime", 3, "-o", plan)
                .expect(3, "echo");
        assertThat(plan).hasContent("old");
    }

    @Test
    void namesCannotSteerTheTerminal() {
        assertThat(Outcome.withInput("a\u001b[2J,b\nb,c\n", "inspect", "-")
                        .expect(0)
                        .out())
                .contains("a\\u001b[2J")
                .doesNotContain("\u001b");
    }

    @Test
    void everyCommandHasHelpWithExamples() {
        Commands.names()
                .forEach(name -> assertThat(Outcome.of(name, "--help").expect(0).out())
                        .contains("Examples:", "  fieldmesh " + name));
        Outcome.of("averge").expect(2, "Did you mean \"average\"");
        Outcome.of("design", "ring:4", "--prim", 5).expect(2, "Did you mean \"--prime\"");
    }

    @Test
    void theGoalMayBeNamedButMustBeToAverage() throws IOException {
        assertThat(average("ring:4", READINGS, "--goal", "average").expect(0).json("columns", 0, "mean_exact"))
                .isEqualTo("3/4");
        average("ring:4", READINGS, "--goal", "consensus").expect(2, "there is no mean. Leave out --goal.");
    }

    @Test
    void aReadingIsNotOfferedAsTheHeader() throws IOException {
        for (String readings : List.of("id,x\n0,1\n1,oops\n2,3\n", "id,x\n0,5%\n1,2\n2,3\n", "0,1O\n1,2\n2,3\n")) {
            assertThat(average("path:3", readings).expect(2, "is not a number").error())
                    .doesNotContain("--header");
        }
        average("path:3", "0,x\n1,2\n2,3\n").expect(2, "--header 1");
    }

    @Test
    void aPlanInThePlaceOfAnotherFileIsNamedAsOne() throws IOException {
        Path plan = file(
                "plan.json", Outcome.of("design", "ring:4", "--json").expect(0).out());
        average(plan, READINGS).expect(2, "This is a plan, not a network", "--plan");
        Outcome.of("average", "ring:4", plan).expect(2, "This is a plan, not a table of readings");
    }

    @Test
    void aDashIsOneInputAndNoOutput() {
        Outcome.withInput("0 1\n", "average", "-", "-").expect(2, "read only once");
        Outcome.of("design", "ring:4", "-o", "-").expect(2, "An output cannot be -");
    }

    @Test
    void aWrongChoiceListsTheChoicesAsTheyAreTyped() throws IOException {
        average("ring:4", READINGS, "--method", "Best").expect(2, "one of auto, echo, fold,", "but got 'Best'");
        average("ring:4", READINGS, "--time-limit", "soon").expect(2, "'soon' is not a number");
    }
}
