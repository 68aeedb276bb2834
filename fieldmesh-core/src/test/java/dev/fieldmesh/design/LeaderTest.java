package dev.fieldmesh.design;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.Samples;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LeaderTest {
    @Test
    void allTakeTheChosenValueAsSoonAsItCanArrive() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 90; trial++) {
            int size = 1 + random.nextInt(15);
            Topology network = trial % 2 == 0
                    ? Samples.connected(random, size, trial % 7)
                    : Samples.stronglyConnected(random, size, trial % 7);
            int leader = random.nextInt(size);
            Plan plan = PlannedNetwork.design(
                            network,
                            DesignOptions.defaults()
                                    .withGoal(Goal.CONSENSUS)
                                    .withMethod(new Method[] {Method.AUTO, Method.LEADER, Method.CLASSIC}[trial % 3])
                                    .withLeader(network.agents().get(leader)))
                    .plan();
            long[] values = random.longs(size, 0, plan.field().prime()).toArray();
            assertThat(Samples.plainRun(plan, values, plan.rounds())).containsOnly(values[leader]);
            assertThat(plan.rounds())
                    .isEqualTo(Arrays.stream(Samples.distances(network)[leader])
                            .max()
                            .orElseThrow());
        }
    }
}
