package dev.fieldmesh.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.Fieldmesh;
import dev.fieldmesh.Samples;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.compare.CompareOptions;
import dev.fieldmesh.compare.Comparison;
import dev.fieldmesh.compare.Contender;
import dev.fieldmesh.compare.Usage;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Exact gossip, and the methods that run while links fail. */
class LinkLossTest {
    private final SplittableRandom random = new SplittableRandom(10);

    @Test
    void linksAreDownAsOftenAsAskedAndInBothDirections() {
        Outages outages = new Outages(0.3, 5);
        int down = 0;
        for (int round = 0; round < 200; round++) {
            for (int agent = 0; agent < 100; agent++) {
                assertThat(outages.up(round, agent, agent + 1)).isEqualTo(outages.up(round, agent + 1, agent));
                down += outages.up(round, agent, agent + 1) ? 0 : 1;
            }
        }
        assertThat(down).isBetween(5700, 6300);
    }

    @Test
    void exactGossipEndsAtThePlainSum() {
        for (int trial = 0; trial < 100; trial++) {
            Topology network = Samples.connected(random, 1 + random.nextInt(40), random.nextInt(20));
            PrimeField field = Samples.anyField(random);
            long[] inputs = random.longs(2L * network.size(), 0, field.prime()).toArray();
            long[] sums = new long[2];
            for (int i = 0; i < inputs.length; i++) {
                sums[i % 2] = field.add(sums[i % 2], inputs[i]);
            }
            Plan plan = Plan.builder(field, network.agents(), new Rule.Schedule(List.of()))
                    .build();
            ExactGossip gossip =
                    new ExactGossip(new Pairs(network), new Outages(trial % 3 * 0.4, trial), trial, 100_000);
            assertThat(gossip.sum(plan, inputs, 2, Effort.unlimited())).containsExactly(sums);
        }
    }

    @Test
    void floodingOverLinksThatNeverFailIsPlainFlooding() {
        for (int trial = 0; trial < 40; trial++) {
            int size = 1 + random.nextInt(90);
            Topology network =
                    trial % 2 == 0 ? Samples.connected(random, size, 9) : Samples.stronglyConnected(random, size, 9);
            Usage plain = Flooding.run(network, size, 10, 20, Outages.NONE, 1, Effort.unlimited())
                    .usage()
                    .orElseThrow();
            Usage lossy = LossyFlooding.run(network, Outages.NONE, size, 10, Effort.unlimited())
                    .usage()
                    .orElseThrow();
            assertThat(List.of((long) lossy.rounds(), lossy.messages(), lossy.bits()))
                    .containsExactly((long) plain.rounds(), plain.messages(), plain.bits());
        }
    }

    @Test
    void plansStandAsideAndTheRestFinishLater() {
        Topology ring = Generators.of("ring:12");
        Comparison steady = Fieldmesh.compare(ring, CompareOptions.defaults().withTimeLimit(Duration.ofMillis(1)));
        Comparison lossy = Fieldmesh.compare(ring, CompareOptions.defaults().withLinkLoss(0.7));
        assertThat(lossy.methods().stream().filter(Contender::finished).map(Contender::name))
                .containsExactly("flooding", "exact-gossip", "metropolis", "gossip", "push-sum");
        for (int row = 0; row < lossy.methods().size(); row++) {
            Contender method = lossy.methods().get(row);
            if (method.finished()) {
                assertThat(method.usage().orElseThrow().rounds())
                        .as(method.name())
                        .isGreaterThan(
                                steady.methods().get(row).usage().orElseThrow().rounds());
            } else {
                assertThat(method.reason().orElseThrow().toString()).contains("needs a fixed plan");
            }
        }
    }

    @Test
    void atTheCapNobodyWins() {
        Comparison capped = Fieldmesh.compare(
                Generators.of("ring:12"),
                CompareOptions.defaults().withLinkLoss(0.5).withMaxRounds(2));
        assertThat(capped.best(Usage::rounds)).isEmpty();
    }
}
