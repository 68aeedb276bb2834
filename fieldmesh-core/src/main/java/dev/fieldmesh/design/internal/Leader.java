package dev.fieldmesh.design.internal;

import dev.fieldmesh.design.Design;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.BreadthFirstSearch;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;

/** Every agent copies its parent in a breadth-first tree, so all hold the root's value after the tree's height. */
final class Leader {
    private Leader() {}

    static Design.Found design(MeasuredNetwork site, PrimeField field) {
        Topology network = site.network();
        int root = network.twoWay()
                ? site.centres().centre()
                : site.oneWayCentres().leader();
        BreadthFirstSearch tree = new BreadthFirstSearch(network).from(root);
        SparseMatrix.Builder weights = SparseMatrix.builder(field, network.size());
        for (int agent = 0; agent < network.size(); agent++) {
            weights.add(agent, agent == root ? root : tree.parent(agent), 1);
        }
        return site.found(
                Plan.builder(field, network.agents(), new Rule.Fixed(weights.build()))
                        .goal(Goal.CONSENSUS)
                        .method("leader")
                        .rounds(tree.height())
                        .build(),
                root);
    }
}
