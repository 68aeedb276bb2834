package dev.fieldmesh.io.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.plan.GivenWeights;
import dev.fieldmesh.plan.Plan;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WeightsReaderTest {
    private static final WeightsReader MOD_FIVE = WeightsReader.defaults().withPrime(5);

    @TempDir
    Path folder;

    @Test
    void aBareMatrixNeedsItsPrime() {
        GivenWeights weights = MOD_FIVE.parse("mine", "[3 8; 3 3]");
        assertThat(weights.bare()).isTrue();
        assertThat(weights.plan().matrix().orElseThrow().expanded().get(0, 1)).isEqualTo(3);
        assertThatThrownBy(() -> WeightsReader.defaults().parse("mine", "[1]"))
                .isInstanceOf(BadInputException.class)
                .hasMessage("mine: A bare matrix does not say its prime. Add withPrime, for example withPrime(5).");
        assertThatThrownBy(() -> MOD_FIVE.parse("mine", " ")).hasMessageContaining("is empty");
        assertThatThrownBy(() -> MOD_FIVE.withPrime(6).parse("mine", "[1]")).isInstanceOf(BadInputException.class);
    }

    @Test
    void aPlanBringsItsOwnPrime() throws IOException {
        Plan plan = MOD_FIVE.parse("mine", "[3 3; 3 3]").plan().toBuilder()
                .rounds(1)
                .build();
        Path file = folder.resolve("plan.json");
        PlanFile.write(plan, file);
        assertThat(WeightsReader.defaults().read(file)).isEqualTo(GivenWeights.of(plan));
        try (InputStream in = Files.newInputStream(file)) {
            assertThat(MOD_FIVE.read("pipe", in)).isEqualTo(GivenWeights.of(plan));
        }
        assertThatThrownBy(() -> MOD_FIVE.withPrime(7).read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("works mod 5, but withPrime is 7");
    }
}
