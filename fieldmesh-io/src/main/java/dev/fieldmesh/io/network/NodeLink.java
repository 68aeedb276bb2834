package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.plan.internal.PlanReader;
import dev.fieldmesh.io.text.JsonTree;
import dev.fieldmesh.io.text.JsonTree.Value;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.io.text.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the nodes and the links in JSON, wherever they are wrapped. Links are streamed, as there may be millions. */
final class NodeLink {
    private static final Set<String> NODES =
            Vocabulary.words("nodes vertices devices agents routers hosts stations sensors");
    private static final Set<String> LINKS = Set.of("links", "edges");

    private final Text text;
    private final JsonTree json;
    private final TopologyOptions options;
    private final List<JsonGraph> inner = new ArrayList<>();

    private NodeLink(Text text, TopologyOptions options) {
        this.text = text;
        this.options = options;
        json = new JsonTree(text);
    }

    /** Returns null if the JSON has no nodes or links, so that it may yet be a table or lists of neighbours. */
    private @Nullable JsonGraph find() {
        JsonGraph outer = new JsonGraph(text, options);
        if (!json.next()) {
            return null;
        }
        if (json.atArray()) {
            Value first = json.next() && json.atObject() ? json.value() : null;
            if (first != null && isWholeNetwork(first)) {
                takeNetworks(JsonTree.roots(text).get(0));
                return onlyInner(outer);
            }
            return first != null && isNodeOrElement(first)
                    ? listed(outer, JsonTree.roots(text).get(0).items())
                    : null;
        }
        if (!json.atObject()) {
            return null;
        }
        object(outer, true);
        if (json.next()) {
            List<Value> roots = JsonTree.roots(text);
            if (isWholeNetwork(roots.get(0))) {
                throw new BadInputException(json.location(), "More follows the network. Keep one in the file.");
            }
            return isNodeOrElement(roots.get(0)) ? listed(outer, roots) : null;
        }
        if (outer.isNetwork() || inner.isEmpty()) {
            return outer.isNetwork() || outer.hasNodes() ? outer : null;
        }
        return onlyInner(outer);
    }

    private static boolean isWholeNetwork(Value item) {
        Value nodes = item.get("nodes");
        Value links = JsonGraph.member(item, "links", "edges");
        return nodes != null && links != null && nodes.kind() == '[' && links.kind() == '[';
    }

    /** Takes the networks that are items of a list. */
    private void takeNetworks(Value list) {
        for (Value item : list.items()) {
            if (isWholeNetwork(item)) {
                JsonGraph graph = new JsonGraph(text, options);
                for (int i = 0; i < item.keys().size(); i++) {
                    String key = item.keys().get(i).toLowerCase(Locale.ROOT);
                    if (LINKS.contains(key)) {
                        graph.expectLinks();
                        item.items().get(i).items().forEach(graph::link);
                    } else {
                        graph.other(key, key.equals("nodes"), item.items().get(i));
                    }
                }
                inner.add(graph);
            }
        }
    }

    private JsonGraph onlyInner(JsonGraph outer) {
        if (inner.size() > 1) {
            throw new BadInputException(
                    text.at(0), "The file holds " + inner.size() + " networks. Keep one in the file.");
        }
        return inner.get(0).within(outer);
    }

    private static boolean isNodeOrElement(Value item) {
        Value data = item.get("data");
        return JsonGraph.neighbours(item) != null
                || (data != null && JsonGraph.member(item, "id", "source") != null && item.get("source") == null);
    }

    /** Cytoscape may list nodes and links together. */
    private static JsonGraph listed(JsonGraph graph, List<Value> items) {
        items.forEach(graph::element);
        return graph;
    }

    private void object(JsonGraph graph, boolean outermost) {
        while (json.next()) {
            String key = json.key().toLowerCase(Locale.ROOT);
            boolean nested = json.atArray() || json.atObject();
            if (key.equals("_subgraph_cnt")) {
                throw new BadInputException(
                        text.at(0),
                        "This is Graphviz's JSON, which is not read. Give the DOT file that it was made from.");
            } else if (nested && (key.equals("nodes") || key.equals("vertices"))) {
                nodes(graph);
            } else if (LINKS.contains(key) && json.atArray()) {
                graph.expectLinks();
                while (json.next()) {
                    graph.link(json.value());
                }
            } else if (json.atObject() && outermost && (key.equals("graph") || key.equals("elements"))) {
                object(graph, false);
            } else if (nested
                    && (NODES.contains(key)
                            || LINKS.contains(key)
                            || JsonGraph.NEIGHBOURS.contains(key)
                            || key.equals("elements")
                            || key.equals("children")
                            || key.equals("options"))) {
                graph.other(key, NODES.contains(key), json.value());
            } else if (json.atObject() || (json.atArray() && (key.equals("graphs") || key.equals("collection")))) {
                wrapped();
            } else {
                Value value = json.value();
                takeNetworks(value);
                graph.other(
                        key,
                        key.contains("node")
                                && !value.items().isEmpty()
                                && value.items().get(0).kind() == '{',
                        value);
            }
        }
    }

    private void nodes(JsonGraph graph) {
        graph.expectNodes();
        boolean keyed = json.atObject();
        while (json.next()) {
            graph.node(keyed ? json.key() : null, json.value());
        }
    }

    private void wrapped() {
        if (json.atObject()) {
            JsonGraph graph = new JsonGraph(text, options);
            object(graph, true);
            if ((graph.isNetwork() && graph.hasNodes()) || graph.hasListOfLinks()) {
                inner.add(graph);
            }
        } else if (json.atArray()) {
            while (json.next()) {
                wrapped();
            }
        }
    }

    /** This format's entry in {@link TopologyFormat}. */
    static final class Format implements FormatReader {
        @Override
        public Topology read(Text text, TopologyOptions options) {
            PlanReader.requireNoPlan(text, "a network");
            JsonGraph graph = new NodeLink(text, options).find();
            if (graph == null || (options.radioRange != null && !graph.hasListOfLinks())) {
                return Tables.read(text, null, options);
            }
            if (options.radioRange != null) {
                options.refuseThoseForTables();
            }
            return graph.build();
        }

        @Override
        public boolean recognises(Opening opening) {
            return JsonTree.matches(opening.text());
        }

        @Override
        public Evidence evidence() {
            return Evidence.BRACKETS;
        }

        @Override
        public List<String> endings() {
            return List.of("json");
        }

        @Override
        public List<String> otherNames() {
            return List.of("netjson");
        }

        @Override
        public boolean readsTables() {
            return true;
        }
    }
}
