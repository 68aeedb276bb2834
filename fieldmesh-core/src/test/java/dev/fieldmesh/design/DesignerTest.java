package dev.fieldmesh.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Plan;
import org.junit.jupiter.api.Test;

class DesignerTest {
    /** The plan is too large for the trial run that a proved construction may leave out. */
    @Test
    void theNameOfAMethodExcusesNoPlanFromVerification() {
        Topology network = Generators.of("grid:100x100");
        Plan echo = PlannedNetwork.design(network, DesignOptions.defaults()).plan();
        Plan faulty = echo.toBuilder()
                .rounds(3_000)
                .outputScale(echo.outputScale() + 1)
                .build();
        assertThat(faulty.rounds() * faulty.weightCount()).isGreaterThan(100_000_000);
        assertThat(faulty.method()).isEqualTo("echo");
        assertThatThrownBy(() -> Designer.verified(
                        Proposal.of(faulty),
                        new MeasuredNetwork(network, Effort.unlimited()),
                        DesignOptions.defaults()))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("faulty plan");
    }
}
