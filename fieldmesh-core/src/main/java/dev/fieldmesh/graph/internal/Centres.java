package dev.fieldmesh.graph.internal;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.graph.Topology;
import java.util.Arrays;

/**
 * The radius, diameter and centres of a connected two-way network.
 *
 * <p>A sweep from v bounds every eccentricity: max(d, e(v) - d) &lt;= e(u) &lt;= e(v) + d, for d = d(u, v). Sweeping
 * only from agents whose bounds still matter (the method of Takes and Kosters) settles most networks in a few
 * sweeps. Large networks get a fixed number, so their time is linear and some figures may stay bounds.
 */
public final class Centres {
    /** Up to this many agents, every figure is exact. */
    public static final int EXACT_UP_TO = 20_000;

    static final int SWEEPS_WHEN_LARGE = 12;

    private final int[] lower;
    private final int[] upper;
    private int radius = Integer.MAX_VALUE;
    private int diameter;

    public Centres(Topology network, Effort effort) {
        int size = network.size();
        lower = new int[size];
        upper = new int[size];
        Arrays.fill(upper, size - 1);
        BreadthFirstSearch sweep = new BreadthFirstSearch(network);
        int limit = size <= EXACT_UP_TO ? size : SWEEPS_WHEN_LARGE;
        for (int done = 0, source = 0; done < limit && source >= 0; done++) {
            effort.checkpoint("finding the centre", done, limit);
            int height = sweep.from(source).height();
            radius = Math.min(radius, height);
            diameter = Math.max(diameter, height);
            int inner = -1;
            int outer = -1;
            for (int agent = 0; agent < size; agent++) {
                int depth = sweep.depth(agent);
                lower[agent] = Math.max(lower[agent], Math.max(depth, height - depth));
                upper[agent] = Math.min(upper[agent], height + depth);
                if (lower[agent] < upper[agent]) {
                    if (lower[agent] <= radius && (inner < 0 || lower[agent] < lower[inner])) {
                        inner = agent;
                    }
                    if (upper[agent] > diameter && (outer < 0 || upper[agent] > upper[outer])) {
                        outer = agent;
                    }
                } else {
                    radius = Math.min(radius, upper[agent]);
                    diameter = Math.max(diameter, lower[agent]);
                }
            }
            // The farthest agent is what raises the lower bounds around a false centre.
            int farthest = sweep.visited(size - 1);
            boolean outward = done % 2 == 0 && (inner >= 0 || outer >= 0);
            source = outward && lower[farthest] < upper[farthest]
                    ? farthest
                    : inner < 0 || (outward && outer >= 0) ? outer : inner;
        }
    }

    /** The smallest eccentricity found, which is the radius when it equals {@link #radiusAtLeast}. */
    public int radius() {
        return radius;
    }

    public int radiusAtLeast() {
        return Arrays.stream(lower).min().orElseThrow();
    }

    /** The largest distance found, which is the diameter when it equals {@link #diameterAtMost}. */
    public int diameter() {
        return diameter;
    }

    public int diameterAtMost() {
        return Arrays.stream(upper).max().orElseThrow();
    }

    /** Whether the agent is known to be within {@link #radius} of all. */
    public boolean isCentre(int agent) {
        return upper[agent] <= radius;
    }

    /** Whether the agent has not been ruled out as a centre. */
    public boolean mayBeCentre(int agent) {
        return lower[agent] <= radius;
    }

    public int centre() {
        int agent = 0;
        while (!isCentre(agent)) {
            agent++;
        }
        return agent;
    }
}
