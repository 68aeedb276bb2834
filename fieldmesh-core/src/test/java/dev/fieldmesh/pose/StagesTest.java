package dev.fieldmesh.pose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldmesh.Samples;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.design.PlannedNetwork;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Plan;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** What can be learnt about the way to the headings. */
class StagesTest {
    private final SplittableRandom random = new SplittableRandom(6);

    private Measurements noisy(int trial) {
        Topology network = Samples.connected(random, 2 + random.nextInt(12), 1 + random.nextInt(12));
        return Scene.of(network, PrimeField.of(101), 10, trial).measurements();
    }

    @Test
    void thePredictedErrorIsWhatTheHeadingsLeave() {
        int wrong = 0;
        for (int trial = 0; trial < 60; trial++) {
            Measurements noisy = noisy(trial);
            PoseOptions options = PoseOptions.defaults().withPrime(101).withRefinement(false);
            Plan plan = PlannedNetwork.design(
                            noisy.network(),
                            DesignOptions.defaults()
                                    .withPrime(101)
                                    .withMethod(trial % 3 == 0 ? Method.ECHO : Method.FOLD))
                    .plan();
            Headings headings = Headings.of(noisy, trial % 3 == 2 ? options : options.withWeights(plan));
            assertThat(headings.settledErrors()).hasSize((int) noisy.network().linkCount());
            for (SettledError link : headings.settledErrors()) {
                long apart = Math.round((headings.degrees(link.first()) - headings.degrees(link.second())) * 101 / 360);
                assertThat(List.of(link.predicted(), link.observed()))
                        .containsOnly(Math.floorMod(link.measured() - apart, 101L));
                wrong += link.predicted() == 0 ? 0 : 1;
            }
        }
        assertThat(wrong).isGreaterThan(100);
    }

    @Test
    void snapshotsLeadThroughBothStagesToTheAnswer() {
        for (int trial = 0; trial < 40; trial++) {
            Measurements noisy = noisy(trial);
            List<String> cameras = noisy.network().agents();
            Headings headings = Headings.of(noisy, PoseOptions.defaults().withAnchor(cameras.get(1), 40));
            List<Snapshot> snapshots = headings.snapshots(trial % 2 == 0 ? 1000 : 2);
            assertThat(snapshots.stream().map(Snapshot::round))
                    .startsWith(0L)
                    .isSorted()
                    .doesNotHaveDuplicates()
                    .endsWith(headings.rounds() + headings.refinementRounds());
            assertThat(snapshots)
                    .filteredOn(snapshot -> snapshot.round() == headings.rounds() && !snapshot.refining())
                    .extracting(Snapshot::cost)
                    .containsExactly(headings.unrefinedCost());
            Snapshot last = snapshots.get(snapshots.size() - 1);
            assertThat(last.cost()).isEqualTo(headings.cost());
            for (int camera = 0; camera < cameras.size(); camera++) {
                assertThat(Math.IEEEremainder(last.degrees(camera) - headings.degrees(cameras.get(camera)), 360))
                        .isCloseTo(0, within(1e-9));
            }
        }
    }
}
