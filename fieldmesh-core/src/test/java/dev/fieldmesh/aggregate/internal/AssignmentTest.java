package dev.fieldmesh.aggregate.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AssignmentTest {
    /** Agents are "id" or "id=label". Returns the row of each agent. */
    private static List<Integer> rows(String agents, String heading, String... names) {
        TopologyBuilder network = Topology.builder();
        for (String agent : agents.split(" ")) {
            String[] parts = agent.split("=");
            int number = network.agent(parts[0]);
            if (parts.length > 1) {
                network.label(number, parts[1]);
            }
        }
        Readings.Builder readings = Readings.builder("r", List.of("t")).nameHeading(heading);
        for (int row = 0; row < names.length; row++) {
            readings.row(names[row], row + 2, BigDecimal.ONE);
        }
        Assignment assignment = Assignment.of(readings.build(), network.build(), false, note -> {});
        return IntStream.range(0, network.size()).map(assignment::row).boxed().toList();
    }

    @Test
    void idsComeBeforeLabelsAndLabelsBeforeLooseForms() {
        assertThat(rows("a=b b=a", "id", "a", "b")).containsExactly(0, 1);
        assertThat(rows("x=oslo Oslo z=Zoë 7", "id", "oslo", "ZOE\u0308 ", "Oslo", "7.0"))
                .containsExactly(0, 2, 1, 3);
        assertThat(rows("0=1 1=2 2=3", "id", "1", "2", "3")).containsExactly(0, 1, 2);
    }

    @Test
    void doubtfulNamesAreErrors() {
        assertThatThrownBy(() -> rows("1=Hub 2=Hub", "id", "Hub"))
                .hasMessageContaining("line 2")
                .hasMessageContaining("\"1\", \"2\"");
        assertThatThrownBy(() -> rows("ab AB", "id", "Ab")).hasMessageContaining("could mean");
        assertThatThrownBy(() -> rows("007 008", "id", "7")).hasMessageContaining("Did you mean \"007\"");
        assertThatThrownBy(() -> rows("1=Denver", "id", "Denevr")).hasMessageContaining("Did you mean \"Denver\"");
        assertThatThrownBy(() -> rows("a b", "a", "b")).hasMessageContaining("looks like a header");
    }
}
