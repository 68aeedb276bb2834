package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A time limit ends every kind of work. */
class TimeLimitTest {
    @Test
    void theLimitCoversTheRunAndNotOnlyTheDesign() {
        String readings =
                IntStream.range(0, 200_000).mapToObj(agent -> agent + ",1\n").collect(Collectors.joining());
        Outcome outcome =
                Outcome.withInput(readings, "average", "path:200000", "-", "--method", "echo", "--time-limit", 0.5);
        outcome.expect(3, "--time-limit");
    }

    @Test
    void theLimitEndsAProcessThatWaitsForItsInput() throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "inspect",
                        "-",
                        "--time-limit",
                        "0.01",
                        "--json")
                .start();
        try {
            assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue()).isEqualTo(3);
            assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .contains("\"reason\"", "Stopped at the time limit");
        } finally {
            process.destroyForcibly();
        }
    }
}
