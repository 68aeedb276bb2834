package dev.fieldmesh.design;

import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.BreadthFirstSearch;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import dev.fieldmesh.plan.Weight;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * The textbook schedule: partial sums travel in to a root, and the total travels out. It sends 2(n - 1) messages,
 * but every agent must know in which round to act.
 */
final class Gather implements Construction {
    @Override
    public Proposal design(MeasuredNetwork measured, PrimeField field, DesignOptions options) {
        Proposal usual = withOneRoot(measured, field);
        return options.wantsFewestRounds() ? new Fastest(measured, field, options).gather(usual) : usual;
    }

    @Override
    public boolean reachesDiameter() {
        return true;
    }

    private static Proposal withOneRoot(MeasuredNetwork measured, PrimeField field) {
        Topology network = measured.network();
        int root = network.twoWay()
                ? measured.centres().centre()
                : measured.oneWayCentres().hub();
        BreadthFirstSearch in = new BreadthFirstSearch(network.reversed()).from(root);
        BreadthFirstSearch out = new BreadthFirstSearch(network).from(root);
        List<List<Weight>> steps = Stream.<List<Weight>>generate(ArrayList::new)
                .limit((long) in.height() + out.height())
                .toList();
        BitSet adding = new BitSet();
        for (int agent = 0; agent < network.size(); agent++) {
            if (agent == root) {
                continue;
            }
            int parent = in.parent(agent);
            List<Weight> inward = steps.get(in.height() - in.depth(agent));
            if (!adding.get(parent)) {
                adding.set(parent);
                inward.add(new Weight(parent, parent, 1));
            }
            inward.add(new Weight(parent, agent, 1));
            steps.get(in.height() + out.depth(agent) - 1).add(new Weight(agent, out.parent(agent), 1));
        }
        return Proposal.of(
                Plan.builder(field, network.agents(), new Rule.Schedule(steps))
                        .method("gather")
                        .rounds(steps.size())
                        .build(),
                root);
    }
}
