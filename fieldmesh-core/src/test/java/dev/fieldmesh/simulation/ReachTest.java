package dev.fieldmesh.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.Samples;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.design.PlannedNetwork;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Plan;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReachTest {
    @ParameterizedTest
    @EnumSource(
            value = Method.class,
            names = {"ECHO", "FOLD", "GATHER"})
    void aReadingHasReachedTheAgentsWhoseRegistersItHasChanged(Method method) {
        SplittableRandom random = new SplittableRandom(4);
        for (int trial = 0; trial < 30; trial++) {
            int size = 1 + random.nextInt(12);
            Topology network = trial % 2 == 0 || method == Method.FOLD
                    ? Samples.connected(random, size, trial % 5)
                    : Samples.stronglyConnected(random, size, trial % 5);
            Plan plan = PlannedNetwork.design(network, DesignOptions.defaults().withMethod(method))
                    .plan();
            int[][] expected = new int[plan.rounds() + 2][size];
            for (int source = 0; source < size; source += 2) {
                long[] unit = new long[size];
                unit[source] = 1;
                boolean[] changed = new boolean[size];
                int round = 0;
                for (long[] state :
                        Trajectory.of(plan, unit, Effort.unlimited()).states(0, plan.rounds() + 1)) {
                    for (int register = 0; register < state.length; register++) {
                        changed[plan.owner(register)] |= state[register] != 0;
                    }
                    for (int agent = 0; agent < size; agent++) {
                        expected[round][agent] += changed[agent] ? 1 : 0;
                    }
                    round++;
                }
            }
            Reach reach = Reach.of(plan, agent -> agent % 2 == 0, Effort.unlimited());
            for (int round = 0; round < expected.length; round++) {
                reach.advanceTo(round);
                for (int agent = 0; agent < size; agent++) {
                    assertThat(reach.count(agent)).isEqualTo(expected[round][agent]);
                }
            }
            assertThat(expected[plan.rounds()]).containsOnly(reach.readings());
        }
    }
}
