package dev.fieldmesh.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.Fieldmesh;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Capacity;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class MaskingTest {
    private static final Topology RING = Generators.of("ring:3");
    private static final Plan PLAN =
            Fieldmesh.design(RING, DesignOptions.defaults().withPrime(7)).orElseThrow().plan().toBuilder()
                    .maskLinks(RING)
                    .build();

    @Test
    void anyTwoMaskedReadingsAreJointlyUniformAndTheSumIsUnchanged() {
        int[] counts = new int[49];
        Masking masking = new Masking(
                (plan, inputs, width, effort) -> {
                    counts[(int) (7 * inputs[0] + inputs[2])]++;
                    return new Engine().sum(plan, inputs, width, effort);
                },
                new SplittableRandom(1));
        for (int run = 0; run < 4900; run++) {
            assertThat(masking.sum(PLAN, new long[] {1, 2, 2}, 1, Effort.unlimited()))
                    .containsExactly(5);
        }
        // With 48 degrees of freedom, uniform counts exceed 94 less than once in 10,000 times.
        assertThat(Arrays.stream(counts)
                        .mapToDouble(count -> Math.pow(count - 100, 2) / 100)
                        .sum())
                .isLessThan(94);
    }

    @Test
    void refusesExactlyThePrimesThatSplitDigits() {
        Capacity.requireWhole(PrimeField.of(7), 3, BigInteger.TWO);
        assertThatThrownBy(() -> Capacity.requireWhole(PrimeField.of(7), 3, BigInteger.valueOf(3)))
                .hasMessageContaining("withPrime(11)");
    }
}
