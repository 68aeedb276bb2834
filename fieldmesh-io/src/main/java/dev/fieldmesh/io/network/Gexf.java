package dev.fieldmesh.io.network;

import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads GEXF, of any version. */
final class Gexf {
    private Gexf() {}

    static Topology read(Text text, TopologyOptions options) {
        Xml xml = new Xml(text);
        DeclaredNetwork draft = new DeclaredNetwork(text, options);
        Map<String, String> titles = new HashMap<>();
        Map<String, String> attributes = new HashMap<>();
        boolean directed = false;
        boolean ofNodes = false;
        int node = -1;
        while (xml.nextWithin(0)) {
            String name = xml.name();
            if (node >= 0 && (name.equals("node") || name.equals("edge"))) {
                draft.describe(node, attributes);
                attributes.clear();
                node = -1;
            }
            switch (name) {
                case "graph" -> directed = draft.isDirected(xml.attribute("defaultedgetype", "undirected"), xml.line());
                case "attributes" -> ofNodes = xml.attribute("class", "node").equals("node");
                case "attribute" -> {
                    if (ofNodes) {
                        titles.put(
                                xml.attribute("id", ""),
                                xml.attribute("title", "").toLowerCase(Locale.ROOT));
                    }
                }
                case "node" -> {
                    node = draft.node(xml.attribute("id"), xml.line());
                    attributes.clear();
                    attributes.put("label", xml.attribute("label", ""));
                }
                case "attvalue" ->
                    attributes.putIfAbsent(
                            titles.getOrDefault(xml.attribute("for", ""), ""), xml.attribute("value", ""));
                case "position" -> attributes.putAll(Map.of("x", xml.attribute("x", ""), "y", xml.attribute("y", "")));
                case "edge" -> {
                    String type = xml.attribute("type");
                    draft.link(
                            xml.attribute("source"),
                            xml.attribute("target"),
                            type == null ? null : draft.isDirected(type, xml.line()),
                            xml.line());
                }
                default -> {}
            }
        }
        if (node >= 0) {
            draft.describe(node, attributes);
        }
        return draft.build(directed);
    }

    /** This format's entry in {@link TopologyFormat}. */
    static final class Format implements FormatReader {
        @Override
        public Topology read(Text text, TopologyOptions options) {
            return Gexf.read(text, options);
        }

        @Override
        public List<String> xmlRoots() {
            return List.of("gexf");
        }

        @Override
        public List<String> endings() {
            return List.of("gexf");
        }
    }
}
