package dev.fieldmesh.design;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.BreadthFirstSearch;
import dev.fieldmesh.graph.internal.Components;
import dev.fieldmesh.graph.internal.Connectivity;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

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
        int root = options.leader()
                .map(name -> find(name, network))
                .orElseGet(() -> network.twoWay()
                        ? measured.centres().centre()
                        : measured.oneWayCentres().leader());
        BreadthFirstSearch tree = new BreadthFirstSearch(network).from(root);
        if (!tree.reachedAll()) {
            throw unheard(network, tree, root);
        }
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

    /** Refuses a chosen leader where the other options would have to ignore it. */
    static void requireWanted(DesignOptions options) {
        if (options.leader().isEmpty()) {
            return;
        }
        if (options.goal() == Goal.AVERAGE) {
            throw new BadInputException(
                    Message.of(Setting.LEADER, " makes all take one agent's value, which is no average.")
                            .withRemedy("Use ", Setting.GOAL.to(Goal.CONSENSUS), "."));
        }
        if (!options.pi().isEmpty()) {
            throw new BadInputException(Message.of(Setting.LEADER, " and ", Setting.PI, " both choose the shares.")
                    .withRemedy("Leave out one of them."));
        }
        if (!options.method().construction().copiesOneValue()) {
            throw new BadInputException(
                    Message.of("Under the method " + Words.of(options.method()) + " every agent counts, so none leads.")
                            .withRemedy("Use ", Setting.METHOD.to(Method.LEADER), "."));
        }
    }

    /** Where only some agents reach all, says that another method would do, before any link is added. */
    static void offerInstead(Topology network) {
        if (Connectivity.obstacle(network, false).isEmpty()) {
            Connectivity.obstacle(network, true).ifPresent(reason -> {
                throw NoAnswerException.impossible(reason.withoutRemedy()
                        .withRemedy(
                                "This method needs all to hear all. Consensus does not: use ",
                                Setting.METHOD.to(Method.LEADER),
                                "."));
            });
        }
    }

    private static int find(String name, Topology network) {
        int named = network.agents().indexOf(name);
        if (named >= 0) {
            return named;
        }
        List<Integer> labelled = network.labels().entrySet().stream()
                .filter(label -> label.getValue().equals(name))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
        if (labelled.size() == 1) {
            return labelled.get(0);
        }
        throw new BadInputException(
                labelled.isEmpty()
                        ? "The leader " + Words.quote(name) + " is not in the network."
                                + Words.suggestion(
                                        name,
                                        network.labels().isEmpty()
                                                ? network.agents()
                                                : network.labels().values())
                                + " Name one of " + Words.quoted(network.agents()) + "."
                        : "Several agents have the label " + Words.quote(name) + ". Name one of "
                                + Words.quoted(labelled.stream()
                                        .map(network.agents()::get)
                                        .toList()) + ".");
    }

    private static NoAnswerException unheard(Topology network, BreadthFirstSearch tree, int root) {
        BitSet deaf = new BitSet();
        deaf.set(0, network.size());
        IntStream.range(0, tree.reached()).map(tree::visited).forEach(deaf::clear);
        return NoAnswerException.impossible(Message.of("Nothing from the leader "
                        + Words.quote(network.agents().get(root)) + " ever reaches "
                        + Words.quoted(
                                deaf.stream().mapToObj(network.agents()::get).toList()) + ".")
                .withRemedy(
                        "Choose one that reaches all, as ",
                        Setting.LEADER.to(network.agents().get(Components.roots(network)[0])),
                        " does."));
    }
}
