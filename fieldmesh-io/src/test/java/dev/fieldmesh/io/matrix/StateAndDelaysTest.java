package dev.fieldmesh.io.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.analysis.Delay;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateAndDelaysTest {
    private static final PrimeField FIVE = PrimeField.of(5);
    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void aStateComesFromAFileAStreamOrALiteral() throws IOException {
        Path file = Files.writeString(folder.resolve("state.txt"), "start\n1\n7\n-1\n");
        assertThat(StateFile.read(file, FIVE, notes::add)).containsExactly(1, 2, 4);
        assertThat(notes).singleElement().asString().contains("taken as headings");
        try (InputStream in = Files.newInputStream(file)) {
            assertThat(StateFile.read("pipe", in, FIVE, notes::add)).containsExactly(1, 2, 4);
        }
        assertThat(StateFile.parse("the state", "[1 7 -1]", FIVE, notes::add)).containsExactly(1, 2, 4);
        assertThatThrownBy(() -> StateFile.parse("the state", "[1 2.5]", FIVE, notes::add))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("the state");
    }

    @Test
    void delaysGoByThePlansNames() throws IOException {
        Plan plan = Plan.builder(FIVE, List.of("gate", "door"), new Rule.Fixed(MatrixFile.parse("[3 3; 3 3]", FIVE)))
                .build();
        Path file = Files.writeString(folder.resolve("delays.csv"), "from,to,rounds\ndoor,gate,2\n");
        assertThat(DelaysFile.read(file, plan, notes::add)).containsExactly(new Delay(1, 0, 2));
        Files.writeString(file, "from,to,rounds\ndoor,roof,2\n");
        assertThatThrownBy(() -> DelaysFile.read(file, plan, notes::add))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("roof");
    }
}
