package dev.fieldmesh.io.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.Fieldmesh;
import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.field.Primes;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.plan.internal.PlanReader;
import dev.fieldmesh.io.support.WholeFile;
import dev.fieldmesh.io.text.Mutations;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.plan.Plan;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlanFileTest {
    private static final Path SAMPLES = Path.of("fieldmesh-io/src/test/resources/plans");

    @TempDir
    Path folder;

    private static String json(Plan plan) throws IOException {
        StringWriter text = new StringWriter();
        PlanFile.write(plan, text);
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"weights", "steps", "factors"})
    void samplesOfVersionOneOpenWholeAndAverage(String kind) throws IOException {
        Path sample = SAMPLES.resolve("version-1-" + kind + ".json");
        Plan plan = PlanFile.read(sample);
        assertThat(json(plan)).isEqualToIgnoringWhitespace(Files.readString(sample));
        Readings readings = Readings.inOrder(
                "x", Stream.of(1, 0, 2, 2).map(BigDecimal::valueOf).toList());
        assertThat(Fieldmesh.average(plan, readings).columns().get(0).mean())
                .get()
                .hasToString("5/4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"weights", "steps", "factors"})
    void damagedSamplesAreReadOrRefused(String kind) throws IOException {
        Mutations.survive(
                Files.readString(SAMPLES.resolve("version-1-" + kind + ".json")).replaceAll("\\s", ""),
                1000,
                new SplittableRandom(1),
                bytes -> PlanReader.read(Text.read("p", new ByteArrayInputStream(bytes), note -> {})));
    }

    @Test
    void largeIntegersAndOddNamesSurvive() throws IOException {
        Topology network = Topology.builder()
                .link("a\"b\\c", "\u009b2J")
                .link("\u009b2J", "007")
                .build();
        Plan plan = Fieldmesh.design(
                        network,
                        DesignOptions.defaults().withMethod(Method.FOLD).withPrime(Primes.LARGEST))
                .orElseThrow()
                .plan();
        PlanFile.write(plan, folder.resolve("plan.json"));
        assertThat(folder.resolve("plan.json"))
                .content()
                .contains("\"prime\": \"" + Primes.LARGEST + "\"")
                .doesNotContain("\u009b");
        Plan read = PlanFile.read(folder.resolve("plan.json"));
        assertThat(read.matrix()).isEqualTo(plan.matrix());
        assertThat(json(read)).isEqualTo(json(plan));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"version\": 1|\"version\": 2, \"weights2\": {}|Upgrade",
                "[0, 1, 1]|[0, 1, 7.9]|7.9",
                "[0, 1, 1]|[0, 99, 1]|outside the matrix",
                "[0, 1, 1]|[0, 1]|[row, column, weight]",
                "\"prime\": 101|\"prime\": 15|not a prime",
                "\"rounds\"|\"turns\"|\"rounds\" is missing",
                "\"b\"|\"a\"|listed twice",
                "fieldmesh-plan|other|no fieldmesh-plan file",
                "\"goal\"|goal|not valid JSON"
            })
    void damageIsNamed(String before, String after, String message) throws IOException {
        Path file = Files.writeString(
                folder.resolve("bad.json"),
                Files.readString(SAMPLES.resolve("version-1-weights.json")).replace(before, after));
        assertThatThrownBy(() -> PlanFile.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("bad.json")
                .hasMessageContaining(message);
    }

    @Test
    void aFailedWriteLeavesTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("kept.json"), "old");
        assertThatThrownBy(() -> WholeFile.writeText(file, out -> {
                    out.write("half".repeat(100_000));
                    throw new IOException("disk full");
                }))
                .hasMessageContaining("disk full");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("kept.json");
    }
}
