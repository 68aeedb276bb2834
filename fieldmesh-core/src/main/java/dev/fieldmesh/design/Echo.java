package dev.fieldmesh.design;

import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.BreadthFirstSearch;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Averaging on breadth-first trees with a second register, in time and memory linear in the links.
 *
 * <p>Each agent repeats its parent's last value and adds what is new from its children. What a child repeats is an
 * echo, which the second register cancels. Readings therefore climb to the core, and their sum flows back down.
 */
final class Echo implements Construction {
    @Override
    public Proposal design(MeasuredNetwork measured, PrimeField field, DesignOptions options) {
        Proposal usual = withOneCore(measured, field, options.maxSymbols().orElse(2) < 2);
        return options.wantsFewestRounds() ? new Fastest(measured, field, options).echo(usual) : usual;
    }

    @Override
    public boolean reachesDiameter() {
        return true;
    }

    private static Proposal withOneCore(MeasuredNetwork measured, PrimeField field, boolean narrowest) {
        if (measured.network().twoWay()) {
            return twoWay(measured, field);
        }
        Proposal oneWay = oneWay(measured, field);
        Topology part = measured.network().twoWayPart();
        if (!new BreadthFirstSearch(part).from(0).reachedAll()) {
            return oneWay;
        }
        // The two-way links alone send half the symbols, and may be as fast.
        Proposal other = twoWay(new MeasuredNetwork(part, measured.effort()), field);
        return narrowest || other.plan().rounds() <= oneWay.plan().rounds() ? other : oneWay;
    }

    private static Proposal twoWay(MeasuredNetwork measured, PrimeField field) {
        int size = measured.network().size();
        int[] core = CliqueCore.orCentre(measured, field);
        BreadthFirstSearch forest = new BreadthFirstSearch(measured.network()).from(core);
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
        return Proposal.of(
                        Plan.builder(field, measured.network().agents(), new Rule.Fixed(weights.build()))
                                .method("echo")
                                .owners(owners)
                                .rounds(2 * forest.height() + (core.length > 1 ? 1 : 0))
                                .outputScale(core.length)
                                .build(),
                        core)
                .provedByConstruction();
    }

    /** The second register is the part of an agent's value that came down the out-tree. The root needs none. */
    private static Proposal oneWay(MeasuredNetwork measured, PrimeField field) {
        Topology network = measured.network();
        int size = network.size();
        int root = measured.oneWayCentres().hub();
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
        return Proposal.of(
                        Plan.builder(field, network.agents(), new Rule.Fixed(weights.build()))
                                .method("echo")
                                .owners(owners)
                                .rounds(in.height() + out.height())
                                .build(),
                        root)
                .provedByConstruction();
    }
}
