package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrivateAverageTest {
    private static final String LINKS = "examples/greenhouse/links.csv";
    private static final String READINGS = "examples/greenhouse/readings.csv";

    @TempDir
    Path folder;

    @Test
    void masksLeaveTheResultUnchangedInTheEngineAndOverUdp() {
        Object open = Outcome.of("average", LINKS, READINGS, "--json").expect(0).json("columns");

        assertThat(Outcome.of("average", LINKS, READINGS, "--json", "--private")
                        .expect(0, "Readings are masked", "Declare them with --range")
                        .json("columns"))
                .isEqualTo(open);
        Outcome real = Outcome.of(
                "average",
                LINKS,
                READINGS,
                "--json",
                "--private",
                "--range",
                "-10..100",
                "--decimals",
                1,
                "--transport",
                "udp");
        assertThat(real.expect(0).error()).doesNotContain("Declare");
        assertThat(new BigDecimal(real.text("columns", 0, "sum")))
                .isEqualByComparingTo(
                        Outcome.of("average", LINKS, READINGS, "--json").text("columns", 0, "sum"));
    }

    @Test
    void aPrimeThatSplitsDigitsIsRefused() {
        Outcome.of("average", LINKS, READINGS, "--prime", 101).expect(0);
        Outcome.of("average", LINKS, READINGS, "--prime", 101, "--private").expect(2, "digits", "Use --prime");
        Outcome.of("design", "ring:4", "--range", "0..10", "--prime", 2, "--private")
                .expect(2, "Use --prime 41 or a larger one");
    }

    @Test
    void aPrivatePlanStaysPrivateAndNamesWhoIsExposed() throws IOException {
        Path plan = folder.resolve("plan.json");
        Path readings = Files.writeString(folder.resolve("readings.csv"), "agent,x\n0,1\n1,2\n2,4\n");
        Outcome.of("design", "path:3", "--private", "--range", "0..9", "-o", plan)
                .expect(0);

        Outcome outcome = Outcome.of("average", "path:3", readings, "--plan", plan, "--json")
                .expect(0, "Leaves", "Cut vertices");

        assertThat(outcome.text("columns", 0, "sum")).isEqualTo("7");
    }
}
