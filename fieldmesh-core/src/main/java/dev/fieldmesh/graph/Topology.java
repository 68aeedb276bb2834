package dev.fieldmesh.graph;

import dev.fieldmesh.base.internal.Names;
import dev.fieldmesh.base.internal.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable network: its agents, numbered from 0, and who can send to whom. Every agent may use its own value,
 * so self-loops are counted and otherwise ignored, as are repeated links.
 */
public final class Topology {
    /** The most agents that a network may have. */
    public static final int MOST_AGENTS = 50_000_000;

    /** Where an agent is drawn: x grows to the east and y to the north. */
    public record Position(double x, double y) {}

    /** What the source said besides who sends to whom. Coordinates are x and y in turn, NaN where unknown. */
    record Details(
            Names agents,
            Map<Integer, String> labels,
            double[] coordinates,
            boolean directed,
            long selfLoops,
            long repeatedLinks) {}

    private final Details details;
    private final Adjacency out;
    private final Adjacency in;

    Topology(Details details, Adjacency out, Adjacency in) {
        this.details = details;
        this.out = out;
        this.in = in;
    }

    /** Starts a network whose agents are added by name. */
    public static TopologyBuilder builder() {
        return new TopologyBuilder(null);
    }

    /**
     * Starts a network with exactly these agents.
     *
     * @throws dev.fieldmesh.base.BadInputException if an id is listed twice
     */
    public static TopologyBuilder builder(List<String> agents) {
        return new TopologyBuilder(Names.copyOf(agents));
    }

    /** The agents' ids in order. {@code indexOf} takes constant time. */
    public List<String> agents() {
        return details.agents;
    }

    /** The number of agents. */
    public int size() {
        return out.size();
    }

    /**
     * The name for people that the source gave besides the id.
     *
     * @throws IndexOutOfBoundsException if there is no such agent
     */
    public Optional<String> label(int agent) {
        return Optional.ofNullable(details.labels.get(Objects.checkIndex(agent, size())));
    }

    /** The labels, by the agents' numbers. Agents without one are absent. */
    public Map<Integer, String> labels() {
        return Collections.unmodifiableMap(details.labels);
    }

    /**
     * Where the agent is drawn, if the source said.
     *
     * @throws IndexOutOfBoundsException if there is no such agent
     */
    public Optional<Position> position(int agent) {
        Objects.checkIndex(agent, size());
        double[] all = details.coordinates;
        return 2 * agent < all.length && !Double.isNaN(all[2 * agent])
                ? Optional.of(new Position(all[2 * agent], all[2 * agent + 1]))
                : Optional.empty();
    }

    /** Whether the source declared one-way links, even if each has its reverse. */
    public boolean directed() {
        return details.directed;
    }

    /** Whether every link can be used in both directions. */
    public boolean twoWay() {
        return out.targets() == in.targets();
    }

    /** The number of pairs of different agents that are linked in either direction. */
    public long linkCount() {
        return undirected().out.targets().length / 2;
    }

    /** How many links from an agent to itself the source listed. */
    public long selfLoops() {
        return details.selfLoops;
    }

    /** How many links the source listed again after their first mention. */
    public long repeatedLinks() {
        return details.repeatedLinks;
    }

    /**
     * The number of agents that {@code agent} sends to. For those that it hears, ask {@link #reversed}.
     *
     * @throws IndexOutOfBoundsException if there is no such agent
     */
    public int degree(int agent) {
        return out.start()[agent + 1] - out.start()[agent];
    }

    /**
     * The agents that {@code agent} sends to, in ascending order, for an index below its degree.
     *
     * @throws IndexOutOfBoundsException if there is no such agent, or the index is not from 0 to below its degree
     */
    public int neighbour(int agent, int index) {
        return out.targets()[out.start()[agent] + Objects.checkIndex(index, degree(agent))];
    }

    /**
     * Whether a link carries values from one agent to the other. It is false for an agent and itself.
     *
     * @throws IndexOutOfBoundsException if either agent does not exist
     */
    public boolean sends(int from, int to) {
        return out.has(from, Objects.checkIndex(to, size()));
    }

    /** The network with every link turned around. Takes constant time. */
    public Topology reversed() {
        return twoWay() ? this : new Topology(details, in, out);
    }

    /** The network with every link made two-way. */
    public Topology undirected() {
        if (twoWay()) {
            return this;
        }
        Adjacency both = Adjacency.of(size(), visitor -> {
            out.forEach(visitor);
            in.forEach(visitor);
        });
        return new Topology(details, both, both);
    }

    /** As {@link #undirected}, but as if the source had declared every link two-way, so that it is not {@link #directed}. */
    public Topology declaredTwoWay() {
        Adjacency both = undirected().out;
        return new Topology(
                new Details(
                        details.agents,
                        details.labels,
                        details.coordinates,
                        false,
                        details.selfLoops,
                        details.repeatedLinks),
                both,
                both);
    }

    /** The network of the links that work in both directions. */
    public Topology twoWayPart() {
        Adjacency both = Adjacency.of(
                size(),
                visitor -> out.forEach((from, to) -> {
                    if (in.has(from, to)) {
                        visitor.visit(from, to);
                    }
                }));
        return new Topology(details, both, both);
    }

    /**
     * The network among the agents that {@code keep} accepts, in their present order.
     *
     * @throws dev.fieldmesh.base.BadInputException if it accepts none
     */
    public Topology restrictedTo(IntPredicate keep) {
        TopologyBuilder builder = builder();
        int[] renumbered = new int[size()];
        for (int agent = 0; agent < size(); agent++) {
            int number = keep.test(agent) ? builder.agent(agents().get(agent)) : -1;
            renumbered[agent] = number;
            if (number >= 0) {
                label(agent).ifPresent(label -> builder.label(number, label));
                position(agent).ifPresent(at -> builder.position(number, at.x(), at.y()));
            }
        }
        out.forEach((from, to) -> {
            if (renumbered[from] >= 0 && renumbered[to] >= 0 && (directed() || from < to)) {
                builder.link(renumbered[from], renumbered[to], directed());
            }
        });
        return builder.build();
    }

    /**
     * Networks are equal when they have the same agents in the same order, with the same labels, positions and links.
     * How their sources wrote those down does not count.
     */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Topology that
                && Arrays.equals(out.start(), that.out.start())
                && Arrays.equals(out.targets(), that.out.targets())
                && agents().equals(that.agents())
                && details.labels.equals(that.details.labels)
                && IntStream.range(0, size()).allMatch(agent -> position(agent).equals(that.position(agent)));
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(out.start()) + Arrays.hashCode(out.targets());
    }

    /** For example {@code Topology[3 agents ("a", "b", "c"), 2 links]}. */
    @Override
    public String toString() {
        return "Topology[" + Words.count(size(), "agent") + " (" + Words.quoted(agents()) + "), "
                + Words.count(linkCount(), "link") + (twoWay() ? "]" : ", some or all one-way]");
    }
}
