package dev.fieldmesh.design;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Capacity;

/** Makes a plan private, by putting a mask on every link of its network. */
final class Masks {
    private Masks() {}

    /** Comes before the design, whose own advice on a small prime would allow digits. */
    static void requirePossible(DesignOptions options, int agents) {
        if (options.privacy() && options.goal() != Goal.AVERAGE) {
            throw new BadInputException(
                    Message.of("Masks cancel only in a sum, so ", Setting.PRIVATE, " needs the goal average.")
                            .withRemedy(
                                    "Leave out ",
                                    Setting.GOAL.to(Goal.CONSENSUS),
                                    " or ",
                                    Setting.METHOD.to(Method.LEADER),
                                    "."));
        }
        if (options.privacy()
                && options.field().isPresent()
                && options.encoding().isPresent()) {
            Capacity.requireWhole(
                    options.field().get(), agents, options.encoding().get().span());
        }
    }

    /** The plan with masks, if they are wanted and it has none. Its agents may be in another order than the network's. */
    static Plan apply(Plan plan, Topology network, DesignOptions options) {
        if (!options.privacy() || plan.maskLinks().isPresent()) {
            return plan;
        }
        options.encoding().ifPresent(range -> Capacity.requireWhole(plan.field(), network.size(), range.span()));
        TopologyBuilder links = Topology.builder(plan.agents());
        int[] place = network.agents().stream().mapToInt(plan.agents()::indexOf).toArray();
        for (int agent = 0; agent < network.size(); agent++) {
            for (int i = 0; i < network.degree(agent); i++) {
                links.link(place[agent], place[network.neighbour(agent, i)], true);
            }
        }
        return plan.toBuilder().maskLinks(links.build()).build();
    }
}
