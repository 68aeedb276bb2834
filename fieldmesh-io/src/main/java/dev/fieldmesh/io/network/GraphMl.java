package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Text;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads GraphML. Nested graphs, which yEd writes for groups, are flattened. */
final class GraphMl {
    private record OpenNode(int number, int depth, Map<String, String> attributes) {}

    private record NestedGraph(int depth, @Nullable String edgeDefault) {}

    private final Deque<NestedGraph> nested = new ArrayDeque<>();
    private final Text text;
    private final Xml xml;
    private final DeclaredNetwork draft;
    private final Map<String, String> keys = new HashMap<>();
    private final Deque<OpenNode> open = new ArrayDeque<>();
    private @Nullable Boolean directed;
    private boolean arrowsNoted;

    private GraphMl(Text text, TopologyOptions options) {
        this.text = text;
        xml = new Xml(text);
        draft = new DeclaredNetwork(text, options);
    }

    static Topology read(Text text, TopologyOptions options) {
        GraphMl reader = new GraphMl(text, options);
        while (reader.xml.nextWithin(0)) {
            reader.element();
        }
        reader.closeNodes(0);
        return reader.draft.build(Objects.requireNonNullElse(reader.directed, false));
    }

    private void element() {
        closeNodes(xml.depth());
        while (!nested.isEmpty() && nested.element().depth() >= xml.depth()) {
            nested.pop();
        }
        OpenNode node = open.peek();
        switch (xml.name()) {
            case "key" ->
                keys.put(
                        xml.attribute("id", ""),
                        xml.attribute("attr.name", xml.attribute("id", "")).toLowerCase(Locale.ROOT));
            case "graph" -> graph();
            case "node" ->
                open.push(new OpenNode(draft.node(xml.attribute("id"), xml.line()), xml.depth(), new HashMap<>()));
            case "edge" -> {
                String own = xml.attribute("directed");
                own = own == null && !nested.isEmpty() ? nested.element().edgeDefault() : own;
                draft.link(
                        xml.attribute("source"),
                        xml.attribute("target"),
                        own == null ? null : draft.isDirected(own, xml.line()),
                        xml.line());
            }
            case "arrows" -> arrows();
            case "hyperedge" ->
                throw new BadInputException(
                        text.at(xml.line()), "A hyperedge does not say who sends to whom. Replace it with edges.");
            default -> {
                if (node != null) {
                    detail(node);
                }
            }
        }
    }

    private void graph() {
        if (directed == null) {
            directed = draft.isDirected(xml.attribute("edgedefault", "undirected"), xml.line());
        } else if (xml.depth() <= 2) {
            throw new BadInputException(text.at(xml.line()), "A second graph starts here. Keep one graph in the file.");
        } else {
            nested.push(new NestedGraph(xml.depth(), xml.attribute("edgedefault")));
            draft.noteGroup(xml.line());
        }
    }

    private void arrows() {
        if (!arrowsNoted
                && Boolean.TRUE.equals(directed)
                && xml.attribute("source", "none").equals("none")
                        == xml.attribute("target", "none").equals("none")) {
            arrowsNoted = true;
            draft.noteUndrawnArrows(xml.line(), "edgedefault=\"undirected\"");
        }
    }

    private void detail(OpenNode node) {
        switch (xml.name()) {
            case "data" -> {
                if (xml.depth() == node.depth() + 1) {
                    String key = xml.attribute("key", "");
                    String value = xml.text();
                    if (!value.isEmpty()) {
                        node.attributes().put(keys.getOrDefault(key, key.toLowerCase(Locale.ROOT)), value);
                    }
                }
            }
            case "nodelabel" -> node.attributes().putIfAbsent("label", xml.text());
            case "geometry" -> {
                // On yEd's canvas y grows downward.
                node.attributes().put("x", xml.attribute("x", ""));
                node.attributes().put("y", String.valueOf(-Numbers.approximate(xml.attribute("y", ""))));
            }
            default -> {}
        }
    }

    private void closeNodes(int depth) {
        while (!open.isEmpty() && open.element().depth() >= depth) {
            OpenNode node = open.pop();
            draft.describe(node.number(), node.attributes());
        }
    }

    /** This format's entry in {@link TopologyFormat}. */
    static final class Format implements FormatReader {
        @Override
        public Topology read(Text text, TopologyOptions options) {
            return GraphMl.read(text, options);
        }

        @Override
        public List<String> xmlRoots() {
            return List.of("graphml");
        }

        @Override
        public List<String> endings() {
            return List.of("graphml");
        }
    }
}
