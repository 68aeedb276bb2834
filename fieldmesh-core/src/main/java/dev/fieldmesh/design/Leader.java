package dev.fieldmesh.design;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.BreadthFirstSearch;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;

/** Every agent copies its parent in a breadth-first tree, so all hold the root's value after the tree's height. */
final class Leader implements Construction {
    @Override
    public void requireSuits(DesignOptions options) {
        if (options.goal() == Goal.AVERAGE) {
            throw new BadInputException(Message.of("The method leader copies one agent's value and cannot average.")
                    .withRemedy(
                            "Design with ", Setting.GOAL.to(Goal.CONSENSUS), ", or use another ", Setting.METHOD, "."));
        }
        Construction.super.requireSuits(options);
    }

    @Override
    public boolean copiesOneValue() {
        return true;
    }

    @Override
    public Proposal design(MeasuredNetwork measured, PrimeField field, DesignOptions options) {
        Topology network = measured.network();
        int root = network.twoWay()
                ? measured.centres().centre()
                : measured.oneWayCentres().leader();
        BreadthFirstSearch tree = new BreadthFirstSearch(network).from(root);
        SparseMatrix.Builder weights = SparseMatrix.builder(field, network.size());
        for (int agent = 0; agent < network.size(); agent++) {
            weights.add(agent, agent == root ? root : tree.parent(agent), 1);
        }
        return Proposal.of(
                        Plan.builder(field, network.agents(), new Rule.Fixed(weights.build()))
                                .goal(Goal.CONSENSUS)
                                .method("leader")
                                .rounds(tree.height())
                                .build(),
                        root)
                .provedByConstruction();
    }
}
