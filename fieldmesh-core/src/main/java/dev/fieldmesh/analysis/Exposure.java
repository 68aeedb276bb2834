package dev.fieldmesh.analysis;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.Components;
import dev.fieldmesh.plan.Plan;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What masks on every link of a connected network cannot hide. Curious agents who pool what they see learn the sum
 * of each part that remains without them, and nothing else. Agents are given by their numbers.
 */
public final class Exposure {
    private static final long MOST_STEPS = 200_000_000;
    private final List<String> agents;
    private final List<Integer> leaves;
    private final List<Integer> cutVertices;
    private final int withstands;
    private final boolean exact;

    private Exposure(Topology links) {
        agents = links.agents();
        leaves = IntStream.range(0, links.size())
                .filter(agent -> links.degree(agent) == 1)
                .boxed()
                .toList();
        cutVertices = findCutVertices(links);
        OptionalInt connectivity = !cutVertices.isEmpty() || links.size() <= 2
                ? OptionalInt.of(1)
                : new DisjointPaths(links).connectivity(MOST_STEPS);
        withstands = connectivity.orElse(2) - 1;
        exact = connectivity.isPresent();
    }

    /**
     * The exposure if every link of the network carries a mask, whatever its direction.
     *
     * @throws BadInputException if the network is in pieces
     */
    public static Exposure of(Topology network) {
        return of(
                network.undirected(),
                Message.of("The network is in pieces, whose sums masks cannot hide.")
                        .withRemedy("Add links between them."));
    }

    /**
     * The exposure under a private plan, or nothing for a plan without masks.
     *
     * @throws BadInputException if its masks leave some agents apart
     */
    public static Optional<Exposure> of(Plan plan) {
        return plan.maskLinks()
                .map(links -> of(
                        links,
                        Message.of("The plan's mask links leave some agents apart, and so exposed.")
                                .withRemedy("Design it again with ", Setting.PRIVATE.to(true), ".")));
    }

    private static Exposure of(Topology links, Message ifApart) {
        if (Components.weak(links).count() > 1) {
            throw new BadInputException(ifApart);
        }
        return new Exposure(links);
    }

    /** The agents with one neighbour, which learns their readings. */
    public List<Integer> leaves() {
        return leaves;
    }

    /** The agents that split the network, and so learn the sum of each part. */
    public List<Integer> cutVertices() {
        return cutVertices;
    }

    /** How many curious agents, wherever they are, learn nothing but the sum of all the others. */
    public int withstands() {
        return withstands;
    }

    /** False if the network is too large to tell, and may withstand more. */
    public boolean exact() {
        return exact;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Exposure that
                && withstands == that.withstands
                && exact == that.exact
                && leaves.equals(that.leaves)
                && cutVertices.equals(that.cutVertices)
                && agents.equals(that.agents);
    }

    @Override
    public int hashCode() {
        return Objects.hash(leaves, cutVertices, withstands);
    }

    @Override
    public String toString() {
        return String.join(" ", remarks());
    }

    /** The findings as sentences. */
    public List<String> remarks() {
        List<String> lines = new ArrayList<>();
        lines.add(
                withstands == 0
                        ? "Readings are masked, but this network does not withstand even one curious agent in the worst place."
                        : "Readings are masked. The network withstands " + (exact ? "any " : "at least ")
                                + Words.count(withstands, "curious agent")
                                + ": whatever they pool, they learn only the sum of the other readings.");
        if (!leaves.isEmpty()) {
            lines.add("Leaves, each exposed to its one neighbour: " + names(leaves) + ".");
        }
        if (!cutVertices.isEmpty()) {
            lines.add("Cut vertices, each learning the sums of the parts that it joins: " + names(cutVertices) + ".");
        }
        return lines;
    }

    private String names(List<Integer> some) {
        return Words.list(some.size(), i -> Words.quote(agents.get(some.get(i))));
    }

    /** Hopcroft and Tarjan's search, without recursion so that a long path cannot overflow the stack. */
    private static List<Integer> findCutVertices(Topology links) {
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
