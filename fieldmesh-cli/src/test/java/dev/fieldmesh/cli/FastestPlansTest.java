package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The plans that take as many rounds as the diameter, as a user meets them. */
class FastestPlansTest {
    @TempDir
    Path folder;

    private Outcome design(Object network, String method) {
        return Outcome.of(
                        "design",
                        network,
                        "--method",
                        method,
                        "--fastest",
                        "--prime",
                        65_521,
                        "--json",
                        "-o",
                        folder.resolve("plan.json"))
                .expect(0);
    }

    /** The bounds were counted without Fieldmesh, for cores that each send their group's sum to everyone. */
    @ParameterizedTest
    @CsvSource({"Abilene,5,1,32", "Cogentco,28,3,795", "Kdl,58,7,6121"})
    void backbonesTakeTheirDiameter(String name, long diameter, long lanes, long residues) {
        Path network = Outside.shared("data/topologies/" + name + ".graphml");
        Outcome echo = design(network, "echo");
        assertThat(echo.number("rounds")).isEqualTo(diameter);
        assertThat(echo.number("widest_message")).isLessThanOrEqualTo(lanes);
        Outcome gather = design(network, "gather");
        assertThat(gather.number("rounds")).isEqualTo(diameter);
        assertThat(gather.number("bits")).isLessThanOrEqualTo(16 * residues);
    }

    @ParameterizedTest
    @ValueSource(strings = {"echo", "gather"})
    void aSavedPlanIsCheckedAndRunByRealAgents(String method) {
        design("ring:7", method);
        Path plan = folder.resolve("plan.json");
        Outcome.of("check", plan).expect(0);
        Outcome run = Outcome.withInput(
                        "0,1\n1,2\n2,4\n3,8\n4,16\n5,32\n6,64\n",
                        "average",
                        "ring:7",
                        "-",
                        "--plan",
                        plan,
                        "--transport",
                        "udp",
                        "--private",
                        "--json")
                .expect(0);
        assertThat(run.number("rounds")).isEqualTo(3);
        assertThat(run.text("columns", 0, "sum")).isEqualTo("127");
    }

    @Test
    void theClassicSearchMentionsThemWhetherOrNotItSucceeds() {
        assertThat(Outcome.of("design", "grid:2x3", "--prime", 5, "--fastest")
                        .expect(0)
                        .out())
                .contains("classic", "--method echo --fastest");
        Outcome.of("design", "path:3", "--prime", 5, "--fastest").expect(1, "--method gather --fastest");
    }
}
