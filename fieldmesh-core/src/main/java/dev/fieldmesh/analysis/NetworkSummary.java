package dev.fieldmesh.analysis;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.Centres;
import dev.fieldmesh.graph.internal.Components;
import dev.fieldmesh.graph.internal.Connectivity;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The pieces, radius and diameter of a network. Distances are in hops, and ignore the direction of links. Immutable.
 *
 * <pre>{@code
 * NetworkSummary.of(Generators.of("path:5"), Effort.unlimited()).diameter().orElseThrow().exact(); // OptionalInt[4]
 * }</pre>
 */
public final class NetworkSummary {
    /** Up to this many agents the radius and diameter are exact. Above it, finding them takes linear time, and may give bounds. */
    public static final int EXACT_UP_TO = Centres.EXACT_UP_TO;

    /** What is proved about a distance. */
    public record Bounds(int atLeast, int atMost) {
        /** The distance, if the bounds meet. */
        public OptionalInt exact() {
            return atLeast == atMost ? OptionalInt.of(atLeast) : OptionalInt.empty();
        }
    }

    private final Topology network;
    private final Components pieces;
    private final int strongComponents;
    private final int isolatedAgents;
    private final Optional<Bounds> radius;
    private final Optional<Bounds> diameter;

    private NetworkSummary(Topology network, Effort effort) {
        Topology either = network.undirected();
        this.network = network;
        pieces = Components.weak(either);
        strongComponents =
                network.twoWay() ? pieces.count() : Components.strong(network).count();
        isolatedAgents = (int) IntStream.range(0, network.size())
                .filter(agent -> either.degree(agent) == 0)
                .count();
        Optional<Centres> centres = pieces.count() == 1 ? Optional.of(new Centres(either, effort)) : Optional.empty();
        radius = centres.map(found -> new Bounds(found.radiusAtLeast(), found.radius()));
        diameter = centres.map(found -> new Bounds(found.diameter(), found.diameterAtMost()));
    }

    /**
     * Measures a network.
     *
     * @throws NoAnswerException if the effort is exhausted
     */
    public static NetworkSummary of(Topology network, Effort effort) {
        return new NetworkSummary(network, effort);
    }

    /** The largest part in which every agent reaches every other. A note says if that is not the whole network. */
    public static Topology largestComponent(Topology network, Consumer<String> notes) {
        return Connectivity.largestPart(network, notes);
    }

    /** The network that was measured. */
    public Topology network() {
        return network;
    }

    /** The number of pieces that no link joins. */
    public int components() {
        return pieces.count();
    }

    /** The number of parts within which all hear all, along the direction of the links. */
    public int strongComponents() {
        return strongComponents;
    }

    /** The number of agents without any link. */
    public int isolatedAgents() {
        return isolatedAgents;
    }

    /** The fewest hops within which some agent reaches all; absent for a network in pieces. */
    public Optional<Bounds> radius() {
        return radius;
    }

    /** The most hops between two agents; absent for a network in pieces. */
    public Optional<Bounds> diameter() {
        return diameter;
    }

    /** A line for each of the twenty largest pieces, with its size and its first agents. */
    public List<String> describeComponents() {
        return pieces.describe(network.agents())
                .lines()
                .skip(1)
                .map(String::strip)
                .toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NetworkSummary that && network.equals(that.network);
    }

    @Override
    public int hashCode() {
        return network.hashCode();
    }

    @Override
    public String toString() {
        return "NetworkSummary[" + Words.count(components(), "component")
                + radius.map(bounds -> ", radius " + bounds).orElse("")
                + diameter.map(bounds -> ", diameter " + bounds).orElse("") + "]";
    }
}
