package dev.fieldmesh.cli.report;

import dev.fieldmesh.analysis.NetworkSummary;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.Phrases;
import java.util.ArrayList;
import java.util.List;

/** What was read from a network file. Distances ignore the direction of links. */
public record NetworkView(NetworkSummary summary) {
    public List<String> text() {
        Topology network = summary.network();
        TextTable facts = TextTable.facts()
                .row("Agents", Phrases.number(network.size()) + ": " + Phrases.quoted(network.agents()))
                .row(
                        "Links",
                        Phrases.number(network.linkCount())
                                + (!network.directed()
                                        ? ", two-way"
                                        : network.twoWay()
                                                ? ", directed, each with its reverse"
                                                : ", with one-way links"))
                .row(
                        "Components",
                        Phrases.number(summary.components())
                                + (network.twoWay()
                                        ? ""
                                        : ", or " + Phrases.number(summary.strongComponents())
                                                + " in which all hear all"));
        summary.radius().ifPresent(radius -> facts.row("Radius", between(radius)));
        summary.diameter().ifPresent(diameter -> facts.row("Diameter", between(diameter)));
        List<String> lines = new ArrayList<>(facts.row("Self-loops", Phrases.number(network.selfLoops()))
                .row("Repeated links", Phrases.number(network.repeatedLinks()))
                .lines());
        if (summary.components() > 1) {
            lines.addAll(List.of("", "The pieces:"));
            summary.describeComponents().forEach(piece -> lines.add("  " + piece));
        }
        return lines;
    }

    public JsonObject json() {
        Topology network = summary.network();
        return new JsonObject()
                .put("nodes", network.size())
                .put("links", network.linkCount())
                .put("directed", network.directed())
                .put("components", summary.components())
                .put("radius", summary.radius().map(NetworkSummary.Bounds::exact))
                .put("diameter", summary.diameter().map(NetworkSummary.Bounds::exact))
                .put("self_loops", network.selfLoops())
                .put("repeated_links", network.repeatedLinks())
                .put("strong_components", network.directed() ? summary.strongComponents() : null)
                .put("isolated_nodes", summary.isolatedAgents())
                .put("radius_bounds", summary.radius().map(NetworkView::pair))
                .put("diameter_bounds", summary.diameter().map(NetworkView::pair));
    }

    private static int[] pair(NetworkSummary.Bounds bounds) {
        return new int[] {bounds.atLeast(), bounds.atMost()};
    }

    private static String between(NetworkSummary.Bounds bounds) {
        return bounds.exact().isPresent()
                ? Phrases.number(bounds.atLeast())
                : "from " + Phrases.number(bounds.atLeast()) + " to " + Phrases.number(bounds.atMost());
    }
}
