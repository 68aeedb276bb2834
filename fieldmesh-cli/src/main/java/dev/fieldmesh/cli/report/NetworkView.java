package dev.fieldmesh.cli.report;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.Centres;
import dev.fieldmesh.graph.internal.Components;
import dev.fieldmesh.io.support.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What was read from a network file. Distances ignore the direction of links. */
public final class NetworkView {
    private final Topology network;
    private final Components pieces;
    private final int strongPieces;
    private final long isolated;
    private final @Nullable Centres centres;

    public NetworkView(Topology network, Effort effort) {
        Topology either = network.undirected();
        this.network = network;
        pieces = Components.weak(either);
        strongPieces =
                network.twoWay() ? pieces.count() : Components.strong(network).count();
        isolated = IntStream.range(0, network.size())
                .filter(agent -> either.degree(agent) == 0)
                .count();
        centres = pieces.count() == 1 ? new Centres(either, effort) : null;
    }

    public List<String> text() {
        TextTable facts = TextTable.facts()
                .row("Agents", Words.number(network.size()) + ": " + Words.quoted(network.agents()))
                .row(
                        "Links",
                        Words.number(network.linkCount())
                                + (!network.directed()
                                        ? ", two-way"
                                        : network.twoWay()
                                                ? ", directed, each with its reverse"
                                                : ", with one-way links"))
                .row(
                        "Components",
                        Words.number(pieces.count())
                                + (network.twoWay()
                                        ? ""
                                        : ", or " + Words.number(strongPieces) + " in which all hear all"));
        if (centres != null) {
            facts.row("Radius", between(centres.radiusAtLeast(), centres.radius()))
                    .row("Diameter", between(centres.diameter(), centres.diameterAtMost()));
        }
        List<String> lines = new ArrayList<>(facts.row("Self-loops", Words.number(network.selfLoops()))
                .row("Repeated links", Words.number(network.repeatedLinks()))
                .lines());
        if (pieces.count() > 1) {
            lines.addAll(("\nThe pieces:" + pieces.describe(network.agents()))
                    .lines()
                    .toList());
        }
        return lines;
    }

    public JsonObject json() {
        int[] radius = centres == null ? null : new int[] {centres.radiusAtLeast(), centres.radius()};
        int[] diameter = centres == null ? null : new int[] {centres.diameter(), centres.diameterAtMost()};
        return new JsonObject()
                .put("nodes", network.size())
                .put("links", network.linkCount())
                .put("directed", network.directed())
                .put("components", pieces.count())
                .put("radius", exact(radius))
                .put("diameter", exact(diameter))
                .put("self_loops", network.selfLoops())
                .put("repeated_links", network.repeatedLinks())
                .put("strong_components", network.directed() ? strongPieces : null)
                .put("isolated_nodes", isolated)
                .put("radius_bounds", radius)
                .put("diameter_bounds", diameter);
    }

    private static @Nullable Integer exact(int @Nullable [] bounds) {
        return bounds != null && bounds[0] == bounds[1] ? bounds[0] : null;
    }

    private static String between(int low, int high) {
        return low == high ? Words.number(low) : "from " + Words.number(low) + " to " + Words.number(high);
    }
}
