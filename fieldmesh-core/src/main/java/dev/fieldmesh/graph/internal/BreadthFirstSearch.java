package dev.fieldmesh.graph.internal;

import dev.fieldmesh.graph.Topology;
import java.util.Arrays;

/** Breadth-first search along the direction of links. One object serves many searches without allocating. */
public final class BreadthFirstSearch {
    private static final int CACHED_AGENTS = 50_000;
    private static final int READ_AHEAD = 128;

    private final Topology network;
    private final int[] depth;
    private final int[] parent;
    private final int[] order;

    /** A bit for each agent. Unlike the depths, these stay in the cache, however the agents are numbered. */
    private final long[] seen;

    private int reached;

    /** Only keeps the compiler from dropping {@link #readAhead}. */
    @SuppressWarnings("UnusedVariable")
    private int fetched;

    public BreadthFirstSearch(Topology network) {
        this.network = network;
        depth = new int[network.size()];
        parent = new int[network.size()];
        order = new int[network.size()];
        seen = new long[network.size() / Long.SIZE + 1];
    }

    /** Grows a forest from these distinct sources. */
    public BreadthFirstSearch from(int... sources) {
        return within(Integer.MAX_VALUE, sources);
    }

    /** Grows a forest that is at most {@code hops} high. */
    public BreadthFirstSearch within(int hops, int... sources) {
        Arrays.fill(depth, -1);
        Arrays.fill(seen, 0);
        int count = 0;
        for (int source : sources) {
            depth[source] = 0;
            parent[source] = -1;
            order[count++] = source;
            seen[source >>> 6] |= 1L << source;
        }
        for (int level = 0, first = 0; level < hops && first < count && count < order.length; level++) {
            int end = count;
            for (int next = first; next < end && count < order.length; next++) {
                if (order.length > CACHED_AGENTS && (next - first) % READ_AHEAD == 0) {
                    readAhead(next, Math.min(end, next + READ_AHEAD));
                }
                int agent = order[next];
                for (int i = 0, degree = network.degree(agent); i < degree; i++) {
                    int other = network.neighbour(agent, i);
                    if ((seen[other >>> 6] & (1L << other)) == 0) {
                        seen[other >>> 6] |= 1L << other;
                        depth[other] = level + 1;
                        parent[other] = agent;
                        order[count++] = other;
                    }
                }
            }
            first = end;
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

    /** Touches the links of the next agents. Here the processor waits for all those reads at once, and not in turn. */
    private void readAhead(int from, int to) {
        int sum = 0;
        for (int next = from; next < to; next++) {
            int degree = network.degree(order[next]);
            sum += degree == 0 ? 0 : network.neighbour(order[next], 0) + network.neighbour(order[next], degree - 1);
        }
        fetched = sum;
    }
}
