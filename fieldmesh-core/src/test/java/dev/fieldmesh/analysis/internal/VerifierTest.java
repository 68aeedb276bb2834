package dev.fieldmesh.analysis.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.Fieldmesh;
import dev.fieldmesh.Samples;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Plans;
import dev.fieldmesh.simulation.Summation;
import java.util.List;
import org.junit.jupiter.api.Test;

class VerifierTest {
    private static final Effort EFFORT = Effort.unlimited();
    private final Topology network = Generators.of("grid:3x3");
    private final Plan plan = Fieldmesh.design(network, DesignOptions.defaults().withPrime(2))
            .orElseThrow()
            .plan();

    @Test
    void falseClaimsAreCaughtEvenModTwo() {
        assertThat(Verifier.fault(plan, 1, EFFORT)).isEmpty();
        assertThat(Verifier.fault(plan.toBuilder().rounds(plan.rounds() - 1).build(), 1, EFFORT))
                .get()
                .asString()
                .contains("do not agree");
        assertThat(Verifier.fault(
                        plan.toBuilder().inputScale(1, 1, 1, 1, 1, 1, 1, 0, 1).build(), 1, EFFORT))
                .get()
                .asString()
                .contains("\"7\" 0 times");
        assertThat(Verifier.fault(plan.toBuilder().outputScale(0).build(), 1, EFFORT))
                .isPresent();
    }

    @Test
    void aWeightOffTheLinksIsNamed() {
        assertThatThrownBy(() -> Plans.bare(Samples.matrix(5, Samples.CAMERAS)).requireFits(Generators.of("path:4")))
                .hasMessageContaining("from \"2\" to \"0\"");
    }

    @Test
    void aConsensusMatrixThatDoesNotAverageIsRefused() {
        Matrix matrix = Samples.matrix(11, new long[][] {{9, 3, 0}, {1, 9, 2}, {0, 7, 5}});
        assertThatThrownBy(() -> Verifier.averagingPlan(matrix, List.of("a", "b", "c"), 1, EFFORT))
                .isInstanceOf(NoAnswerException.class)
                .hasMessageContaining("column 1 sums to 10");
    }

    @Test
    void theEngineGivesNoNumberWithoutAgreement() {
        long[] inputs = {1, 0, 0, 0, 0, 0, 0, 0, 0};
        assertThatThrownBy(() ->
                        Summation.inMemory().sum(plan.toBuilder().rounds(1).build(), inputs, 1, EFFORT))
                .isInstanceOf(NoAnswerException.class);
    }
}
