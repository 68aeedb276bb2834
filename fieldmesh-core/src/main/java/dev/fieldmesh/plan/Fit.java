package dev.fieldmesh.plan;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Names;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;

/** Checks that a plan is one for a network. */
final class Fit {
    private Fit() {}

    static void require(Plan plan, Topology network) {
        int[] place = places(plan, network);
        for (int round = 0; round < plan.distinctRounds(); round++) {
            plan.forEachWeight(round, (row, column, weight) -> {
                if (weight != 0) {
                    requireLink(network, place[plan.owner(column)], place[plan.owner(row)], "A weight");
                }
            });
        }
        plan.maskLinks().ifPresent(masks -> {
            Topology either = network.undirected();
            for (int agent = 0; agent < masks.size(); agent++) {
                for (int i = 0; i < masks.degree(agent); i++) {
                    requireLink(either, place[agent], place[masks.neighbour(agent, i)], "A mask");
                }
            }
        });
    }

    private static int[] places(Plan plan, Topology network) {
        if (plan.agents().size() != network.size()) {
            throw new BadInputException(
                    "The plan is for " + Words.count(plan.agents().size(), "agent") + ", but the network has "
                            + Words.number(network.size()) + ". Design a plan for this network.");
        }
        int[] place = new int[network.size()];
        boolean same = Names.copyOf(plan.agents()).sharesNamesWith(network.agents());
        for (int agent = 0; agent < place.length; agent++) {
            place[agent] = same ? agent : network.agents().indexOf(plan.agents().get(agent));
            if (place[agent] < 0) {
                throw new BadInputException(
                        "The plan's agent " + Words.quote(plan.agents().get(agent))
                                + " is not in the network. Design a plan for this network.");
            }
        }
        return place;
    }

    private static void requireLink(Topology network, int from, int to, String what) {
        if (from != to && !network.sends(from, to)) {
            throw new BadInputException(what + " of the plan needs a link from "
                    + Words.quote(network.agents().get(from)) + " to "
                    + Words.quote(network.agents().get(to))
                    + ", which the network lacks. Add the link, or design a plan for this network.");
        }
    }
}
