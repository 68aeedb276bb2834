package dev.fieldmesh.analysis;

import dev.fieldmesh.graph.Topology;
import java.util.Arrays;
import java.util.OptionalInt;

/** Finds how many agents must leave to split a two-way network, by counting paths that share no agent (Menger). */
final class DisjointPaths {
    private static final int NONE = -1;
    private final Topology links;
    /** For each agent on a path, the one before it. */
    private final int[] before;
    /** The search's tree. State 2v is the way into agent v, and 2v + 1 the way out. */
    private final int[] parent;

    private final int[] queue;
    private long steps;

    DisjointPaths(Topology links) {
        this.links = links;
        before = new int[links.size()];
        parent = new int[2 * links.size()];
        queue = new int[2 * links.size()];
    }

    /**
     * The vertex connectivity of a network with no cut vertex, or nothing if that takes too many steps. A smallest cut
     * either separates some agent from a chosen one, or holds that one and separates two of its neighbours.
     */
    OptionalInt connectivity(long mostSteps) {
        int chosen = 0;
        for (int agent = 0; agent < links.size(); agent++) {
            chosen = links.degree(agent) < links.degree(chosen) ? agent : chosen;
        }
        int best = links.degree(chosen);
        for (int i = -1; i < links.degree(chosen); i++) {
            int from = i < 0 ? chosen : links.neighbour(chosen, i);
            for (int j = 0; j < (i < 0 ? links.size() : i) && best > 2; j++) {
                int to = i < 0 ? j : links.neighbour(chosen, j);
                if (from != to && !links.sends(from, to)) {
                    best = count(from, to, best);
                }
                if (steps > mostSteps) {
                    return OptionalInt.empty();
                }
            }
        }
        return OptionalInt.of(best);
    }

    private int count(int from, int to, int enough) {
        Arrays.fill(before, NONE);
        int paths = 0;
        while (paths < enough && addPath(from, to)) {
            paths++;
        }
        return paths;
    }

    private boolean addPath(int from, int to) {
        Arrays.fill(parent, NONE);
        steps += links.size();
        int start = 2 * from + 1;
        int tail = reach(start, start, 0);
        for (int head = 0; head < tail && parent[2 * to] == NONE; head++) {
            int state = queue[head];
            int agent = state / 2;
            if (state % 2 == 0) {
                tail = reach(2 * (before[agent] == NONE ? agent : before[agent]) + 1, state, tail);
                continue;
            }
            if (before[agent] != NONE) {
                tail = reach(2 * agent, state, tail);
            }
            steps += links.degree(agent);
            for (int i = 0; i < links.degree(agent); i++) {
                tail = reach(2 * links.neighbour(agent, i), state, tail);
            }
        }
        if (parent[2 * to] == NONE) {
            return false;
        }
        for (int state = parent[2 * to]; state != start; state = parent[state]) {
            if (state % 2 == 0) {
                before[state / 2] = parent[state] == state + 1 ? NONE : parent[state] / 2;
            }
        }
        return true;
    }

    private int reach(int state, int from, int tail) {
        if (parent[state] != NONE) {
            return tail;
        }
        parent[state] = from;
        queue[tail] = state;
        return tail + 1;
    }
}
