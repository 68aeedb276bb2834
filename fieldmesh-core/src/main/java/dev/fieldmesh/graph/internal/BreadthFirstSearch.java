package dev.fieldmesh.graph.internal;

import dev.fieldmesh.graph.Topology;
import java.util.Arrays;

/** Breadth-first search along the direction of links. One object serves many searches without allocating. */
public final class BreadthFirstSearch {
    private final Topology network;
    private final int[] depth;
    private final int[] parent;
    private final int[] order;
    private int reached;

    public BreadthFirstSearch(Topology network) {
        this.network = network;
        depth = new int[network.size()];
        parent = new int[network.size()];
        order = new int[network.size()];
    }

    /** Grows a forest from these distinct sources. */
    public BreadthFirstSearch from(int... sources) {
        Arrays.fill(depth, -1);
        int count = 0;
        for (int source : sources) {
            depth[source] = 0;
            parent[source] = -1;
            order[count++] = source;
        }
        for (int next = 0; next < count && count < order.length; next++) {
            int agent = order[next];
            int below = depth[agent] + 1;
            for (int i = 0, degree = network.degree(agent); i < degree; i++) {
                int other = network.neighbour(agent, i);
                if (depth[other] < 0) {
                    depth[other] = below;
                    parent[other] = agent;
                    order[count++] = other;
                }
            }
        }
        reached = count;
        return this;
    }

    /** Hops from the nearest source, or -1 for an agent that was not reached. */
    public int depth(int agent) {
        return depth[agent];
    }

    /** The agent through which a reached agent was found, or -1 for a source. */
    public int parent(int agent) {
        return parent[agent];
    }

    /** The reached agents, nearest first. */
    public int visited(int index) {
        return order[index];
    }

    public int reached() {
        return reached;
    }

    public boolean reachedAll() {
        return reached == order.length;
    }

    public int height() {
        return depth[order[reached - 1]];
    }
}
