package dev.fieldmesh.design.internal;

import dev.fieldmesh.design.Design;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.BreadthFirstSearch;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Averaging on breadth-first trees with a second register, in time and memory linear in the links.
 *
 * <p>Each agent repeats its parent's last value and adds what is new from its children. What a child repeats is an
 * echo, which the second register cancels. Readings therefore climb to the core, and their sum flows back down.
 */
final class Echo {
    private Echo() {}

    static Design.Found design(MeasuredNetwork site, PrimeField field) {
        if (site.network().twoWay()) {
            return twoWay(site, field);
        }
        Design.Found oneWay = oneWay(site, field);
        Topology part = site.network().twoWayPart();
        if (!new BreadthFirstSearch(part).from(0).reachedAll()) {
            return oneWay;
        }
        // The two-way links alone send half the symbols, and may be as fast.
        Design.Found other = twoWay(new MeasuredNetwork(part, site.effort()), field);
        return other.plan().rounds() <= oneWay.plan().rounds()
                ? new Design.Found(other.plan(), oneWay.roundsLowerBound(), other.core(), List.of())
                : oneWay;
    }

    private static Design.Found twoWay(MeasuredNetwork site, PrimeField field) {
        int size = site.network().size();
        int[] core = CliqueCore.orCentre(site, field);
        BreadthFirstSearch forest = new BreadthFirstSearch(site.network()).from(core);
        int[] children = new int[size];
        for (int agent = 0; agent < size; agent++) {
            if (forest.parent(agent) >= 0) {
                children[forest.parent(agent)]++;
            }
        }
        int[] owners =
                IntStream.range(0, size).filter(agent -> children[agent] > 0).toArray();
        SparseMatrix.Builder weights = SparseMatrix.builder(field, size + owners.length);
        for (int agent = 0; agent < size; agent++) {
            if (forest.parent(agent) >= 0) {
                weights.add(agent, forest.parent(agent), 1).add(forest.parent(agent), agent, 1);
            }
        }
        long share = field.inverse(field.reduce(core.length));
        for (int member : core) {
            for (int other : core) {
                weights.add(member, other, share);
            }
        }
        for (int k = 0; k < owners.length; k++) {
            weights.add(owners[k], size + k, -children[owners[k]]).add(size + k, owners[k], 1);
        }
        return site.found(
                Plan.builder(field, site.network().agents(), new Rule.Fixed(weights.build()))
                        .method("echo")
                        .owners(owners)
                        .rounds(2 * forest.height() + (core.length > 1 ? 1 : 0))
                        .outputScale(core.length)
                        .build(),
                core);
    }

    /** The second register is the part of an agent's value that came down the out-tree. The root needs none. */
    private static Design.Found oneWay(MeasuredNetwork site, PrimeField field) {
        Topology network = site.network();
        int size = network.size();
        int root = site.oneWayCentres().hub();
        BreadthFirstSearch out = new BreadthFirstSearch(network).from(root);
        BreadthFirstSearch in = new BreadthFirstSearch(network.reversed()).from(root);
        IntUnaryOperator down = agent -> agent == root ? root : size + agent - (agent > root ? 1 : 0);
        int[] owners = IntStream.range(0, size).filter(agent -> agent != root).toArray();
        SparseMatrix.Builder weights =
                SparseMatrix.builder(field, size + owners.length).add(root, root, 1);
        for (int agent : owners) {
            int above = down.applyAsInt(out.parent(agent));
            weights.add(agent, above, 1).add(down.applyAsInt(agent), above, 1);
            weights.add(in.parent(agent), agent, 1).add(in.parent(agent), down.applyAsInt(agent), -1);
        }
        return site.found(
                Plan.builder(field, network.agents(), new Rule.Fixed(weights.build()))
                        .method("echo")
                        .owners(owners)
                        .rounds(in.height() + out.height())
                        .build(),
                root);
    }
}
