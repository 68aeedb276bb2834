package dev.fieldmesh.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.Fieldmesh;
import dev.fieldmesh.Samples;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.field.Primes;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Cost;
import dev.fieldmesh.plan.Encoding;
import dev.fieldmesh.plan.Plan;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class AveragingTest {
    @Test
    void sumsAreExactForAnyDecimalsGapsWeightsAndPrimes() {
        SplittableRandom random = new SplittableRandom(6);
        for (int trial = 0; trial < 200; trial++) {
            int size = 1 + random.nextInt(15);
            Topology network = Samples.connected(random, size, random.nextInt(5));
            Plan plan = Fieldmesh.design(
                            network,
                            DesignOptions.defaults()
                                    .withPrime(
                                            trial % 2 == 0
                                                    ? Primes.above(size)
                                                    : Primes.above(random.nextLong(size, 1L << 61))))
                    .orElseThrow()
                    .plan();
            Readings.Builder table = Readings.builder("test", List.of("value", "weight"));
            BigDecimal[] expected = {BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO};
            long count = 0;
            int bits = 1 + random.nextInt(130);
            for (int agent = size - 1; agent >= 0; agent--) {
                BigDecimal value = random.nextInt(5) == 0
                        ? null
                        : new BigDecimal(
                                new BigInteger(bits, new Random(random.nextLong()))
                                        .multiply(BigInteger.valueOf(random.nextInt(-1, 2))),
                                random.nextInt(-3, 9));
                BigDecimal weight = BigDecimal.valueOf(random.nextInt(300), 2);
                table.row(Integer.toString(agent), 0, value, weight);
                if (value != null) {
                    count++;
                    expected[0] = expected[0].add(value);
                    expected[1] = expected[1].add(value.multiply(weight));
                    expected[2] = expected[2].add(weight);
                }
            }
            Readings readings = table.build();
            assertThat(Fieldmesh.average(plan, readings).columns().get(0))
                    .isEqualTo(new Average("value", count, expected[0], BigDecimal.valueOf(count)));
            assertThat(Fieldmesh.average(network, readings).columns().get(0).sum())
                    .isEqualByComparingTo(expected[0]);
            assertThat(Fieldmesh.weightedAverage(plan, readings).columns())
                    .containsExactly(new Average("value", count, expected[1], expected[2]));
        }
    }

    @Test
    void theLargestPossibleSumDoesNotWrap() {
        for (int span = 1; span < 40; span++) {
            for (long prime : new long[] {5, 7, 13, 17, 41}) {
                BigDecimal top = BigDecimal.valueOf(span);
                DesignOptions options =
                        DesignOptions.defaults().withPrime(prime).withEncoding(new Encoding(BigDecimal.ZERO, top, 0));
                Plan plan = Fieldmesh.design(Generators.of("ring:4"), options)
                        .orElseThrow()
                        .plan();
                assertThat(Fieldmesh.average(plan, Readings.inOrder("x", Collections.nCopies(4, top)))
                                .columns()
                                .get(0)
                                .mean())
                        .get()
                        .hasToString(Integer.toString(span));
            }
        }
    }

    @Test
    void costsCountEachLinkDirectionAndSymbol() {
        Readings readings = Readings.inOrder("x", List.of(BigDecimal.ZERO, BigDecimal.ONE, BigDecimal.TEN));
        // Mod 31 a symbol has 5 bits. Two links carry one each way, in each of two rounds.
        assertThat(Fieldmesh.average(Generators.of("path:3"), readings).cost()).isEqualTo(new Cost(2, 8, 40));
        // On the one-way ring the root sends one symbol and the others two, in each of four rounds.
        assertThat(Fieldmesh.average(Generators.of("ring:3", true, 1), readings).cost())
                .isEqualTo(new Cost(4, 12, 100));
    }
}
