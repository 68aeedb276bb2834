package dev.fieldmesh.design;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.BreadthFirstSearch;
import dev.fieldmesh.plan.Plan;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One echo for each core of a {@link Cover}, side by side in one fixed matrix.
 *
 * <p>Each agent puts its reading into the <i>lane</i> of the nearest core that serves it, and 0 into the others. A lane
 * holds its group's sum everywhere in time, so the lanes add up to the whole sum. A lane flows down every link of its
 * tree, but up only where some of its group lie below, because nothing else has news.
 */
final class EchoLanes {
    /** Lanes times agents. Each pair takes about two registers and ten weights. */
    static final int LARGEST = 2_000_000;

    private final Topology network;
    private final Topology heard;
    private final PrimeField field;
    private final LaneRegisters registers;
    private final int[] laneOf;
    private final long[] inputScale;

    /** How many lanes already come in over each link, by its place among those that the agent hears. */
    private final int[][] load;

    private int rounds;

    private EchoLanes(Topology network, PrimeField field) {
        this.network = network;
        this.field = field;
        registers = new LaneRegisters(field, network.size());
        laneOf = new int[network.size()];
        inputScale = new long[network.size()];
        load = new int[network.size()][];
        heard = network.reversed();
        Arrays.setAll(load, agent -> new int[heard.degree(agent)]);
    }

    /** The plan for these cores, unless it would be too large. */
    static Optional<Plan> of(Topology network, List<Cover.Core> cores, PrimeField field, Effort effort) {
        if ((long) cores.size() * network.size() > LARGEST) {
            return Optional.empty();
        }
        EchoLanes lanes = new EchoLanes(network, field);
        BreadthFirstSearch in = new BreadthFirstSearch(network.reversed());
        BreadthFirstSearch out = new BreadthFirstSearch(network);
        lanes.formGroups(cores, in, effort);
        for (int lane = 0; lane < cores.size(); lane++) {
            effort.checkpoint("laying the lanes", lane, cores.size());
            int[] core = cores.get(lane).members();
            lanes.add(lane, core, in.from(core), out.from(core));
        }
        Plan.Builder plan =
                lanes.registers.plan(network.agents(), effort).method("echo").rounds(lanes.rounds);
        if (Arrays.stream(lanes.inputScale).anyMatch(scale -> scale != 1)) {
            plan.inputScale(lanes.inputScale);
        }
        return Optional.of(plan.build());
    }

    private void formGroups(List<Cover.Core> cores, BreadthFirstSearch in, Effort effort) {
        int[] hops = new int[laneOf.length];
        Arrays.fill(hops, Integer.MAX_VALUE);
        for (int lane = 0; lane < cores.size(); lane++) {
            effort.checkpoint("forming the groups", lane, cores.size());
            Cover.Core core = cores.get(lane);
            in.from(core.members());
            for (int agent : core.served().stream().toArray()) {
                if (in.depth(agent) < hops[agent]) {
                    hops[agent] = in.depth(agent);
                    laneOf[agent] = lane;
                    // A clique agrees on the mean of what its members hold.
                    inputScale[agent] = core.members().length;
                }
            }
        }
    }

    private void add(int lane, int[] core, BreadthFirstSearch in, BreadthFirstSearch out) {
        int size = laneOf.length;
        int[] above = new int[size];
        int[] value = new int[size];
        for (int agent = 0; agent < size; agent++) {
            above[agent] = leastLoadedParent(agent, out);
            boolean member = laneOf[agent] == lane;
            value[agent] = registers.summand(agent, member && (network.twoWay() || above[agent] < 0));
            if (member) {
                rounds = Math.max(rounds, in.depth(agent) + out.height() + (core.length > 1 ? 1 : 0));
            }
        }
        for (int agent = 0; agent < size; agent++) {
            if (above[agent] >= 0) {
                registers.add(value[agent], value[above[agent]], 1);
            }
        }
        long share = field.inverse(field.reduce(core.length));
        for (int member : core) {
            for (int other : core) {
                registers.add(value[member], value[other], share);
            }
        }
        if (network.twoWay()) {
            addEchoes(lane, out, above, value);
        } else {
            addClimb(lane, in, value);
        }
    }

    /** As in {@link Echo}, an agent adds its children's values, less what they repeat of its own. */
    private void addEchoes(int lane, BreadthFirstSearch tree, int[] above, int[] value) {
        int[] children = new int[above.length];
        for (int i = above.length - 1; i >= 0; i--) {
            int agent = tree.visited(i);
            if (children[agent] > 0) {
                int previous = registers.memory(agent);
                registers.add(previous, value[agent], 1);
                registers.add(value[agent], previous, -children[agent]);
            }
            if (above[agent] >= 0 && (children[agent] > 0 || laneOf[agent] == lane)) {
                children[above[agent]]++;
                registers.add(value[above[agent]], value[agent], 1);
            }
        }
    }

    /** With one-way links the readings climb a tree of their own, in summands that are 0 once all have passed. */
    private void addClimb(int lane, BreadthFirstSearch tree, int[] value) {
        int[] climbing = new int[value.length];
        Arrays.fill(climbing, -1);
        climbing[tree.visited(0)] = value[tree.visited(0)];
        for (int agent = 0; agent < value.length; agent++) {
            if (laneOf[agent] == lane && climbing[agent] < 0) {
                climbing[agent] = registers.summand(agent, true);
            }
        }
        for (int i = value.length - 1; i > 0; i--) {
            int agent = tree.visited(i);
            int parent = tree.parent(agent);
            if (climbing[agent] >= 0) {
                if (climbing[parent] < 0) {
                    climbing[parent] = registers.summand(parent, false);
                }
                registers.add(climbing[parent], climbing[agent], 1);
            }
        }
    }

    /** Spreading the lanes over equally short paths keeps the widest message narrow. A core's members get -1. */
    private int leastLoadedParent(int agent, BreadthFirstSearch out) {

        int best = -1;
        for (int i = 0; i < load[agent].length; i++) {
            if (out.depth(heard.neighbour(agent, i)) < out.depth(agent)
                    && (best < 0 || load[agent][i] < load[agent][best])) {
                best = i;
            }
        }
        if (best < 0) {
            return -1;
        }
        load[agent][best]++;
        return heard.neighbour(agent, best);
    }
}
