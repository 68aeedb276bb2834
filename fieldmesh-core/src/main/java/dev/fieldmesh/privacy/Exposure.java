package dev.fieldmesh.privacy;

import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * What masks on every link of a connected network cannot hide. Curious agents who pool what they see learn the sum
 * of each part that remains without them, and nothing else.
 *
 * @param leaves agents with one neighbour, which learns their readings
 * @param cutVertices agents that split the network, and so learn the sum of each part
 * @param withstands how many curious agents, wherever they are, learn nothing but the sum of all the others
 * @param exact false if the network is too large to tell, and may withstand more
 */
public record Exposure(List<Integer> leaves, List<Integer> cutVertices, int withstands, boolean exact) {
    private static final long MOST_STEPS = 200_000_000;

    public static Exposure of(Topology network) {
        Topology links = network.undirected();
        List<Integer> leaves = IntStream.range(0, links.size())
                .filter(agent -> links.degree(agent) == 1)
                .boxed()
                .toList();
        List<Integer> cuts = cutVertices(links);
        if (!cuts.isEmpty() || links.size() <= 2) {
            return new Exposure(leaves, cuts, 0, true);
        }
        OptionalInt connectivity = new DisjointPaths(links).connectivity(MOST_STEPS);
        return new Exposure(leaves, cuts, connectivity.orElse(2) - 1, connectivity.isPresent());
    }

    /** The findings as sentences. */
    public List<String> remarks(List<String> agents) {
        List<String> lines = new ArrayList<>();
        lines.add(
                withstands == 0
                        ? "Readings are masked, but this network does not withstand even one curious agent in the worst place."
                        : "Readings are masked. The network withstands " + (exact ? "any " : "at least ")
                                + Words.count(withstands, "curious agent") + ", learning only the sum of the rest.");
        if (!leaves.isEmpty()) {
            lines.add("Leaves, each exposed to its one neighbour: " + names(leaves, agents) + ".");
        }
        if (!cutVertices.isEmpty()) {
            lines.add("Cut vertices, each learning the sums of the parts that it joins: " + names(cutVertices, agents)
                    + ".");
        }
        return lines;
    }

    private static String names(List<Integer> some, List<String> agents) {
        return Words.list(some.size(), i -> Words.quote(agents.get(some.get(i))));
    }

    /** Hopcroft and Tarjan's search, without recursion so that a long path cannot overflow the stack. */
    private static List<Integer> cutVertices(Topology links) {
        int[] depth = new int[links.size()];
        int[] low = new int[links.size()];
        int[] tried = new int[links.size()];
        int[] path = new int[links.size() + 1];
        BitSet cuts = new BitSet();
        int rootBranches = 0;
        depth[0] = 1;
        low[0] = 1;
        for (int top = 1; top > 0; ) {
            int agent = path[top];
            if (tried[agent] < links.degree(agent)) {
                int next = links.neighbour(agent, tried[agent]++);
                if (depth[next] == 0) {
                    path[++top] = next;
                    depth[next] = top;
                    low[next] = top;
                } else {
                    low[agent] = Math.min(low[agent], depth[next]);
                }
            } else if (--top > 0) {
                int parent = path[top];
                low[parent] = Math.min(low[parent], low[agent]);
                if (low[agent] >= top && (top > 1 || ++rootBranches > 1)) {
                    cuts.set(parent);
                }
            }
        }
        return cuts.stream().boxed().toList();
    }
}
