package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.plan.internal.PlanReader;
import dev.fieldmesh.io.text.JsonTree;
import dev.fieldmesh.io.text.JsonTree.Value;
import dev.fieldmesh.io.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads JSON with a list of nodes and a list of links, as networkx, d3, NetJSON, JGF and Cytoscape write it. */
final class NodeLink {
    private static final List<String> CONTAINERS =
            List.of("data", "properties", "attributes", "metadata", "location", "position");

    private final Text text;
    private final JsonTree json;
    private final DeclaredNetwork draft;
    private int nodes;
    private boolean directed;
    private boolean hasLinks;
    private boolean bareEnds = true;
    private boolean bareIds;

    private NodeLink(Text text, TopologyOptions options) {
        this.text = text;
        json = new JsonTree(text);
        draft = new DeclaredNetwork(text, options);
    }

    /** Whether the JSON is one object. A list, or one object to a line, is a table. */
    static boolean matches(Text text) {
        JsonTree json = new JsonTree(text);
        if (!json.next() || !json.atObject()) {
            return !json.atArray();
        }
        while (json.next()) {
            json.key();
            if (json.atArray() || json.atObject()) {
                return true;
            }
        }
        return false;
    }

    static Topology read(Text text, TopologyOptions options) {
        NodeLink reader = new NodeLink(text, options);
        if (reader.json.next() && reader.json.atObject()) {
            reader.graph(true);
        }
        if (reader.json.next() || !reader.hasLinks) {
            throw new BadInputException(
                    reader.json.location(),
                    "A network in JSON is one object with a list \"links\" or \"edges\", each with a \"source\" and a \"target\". Export it in node-link form.");
        }
        if (reader.bareEnds && !reader.bareIds) {
            reader.draft.allowPositionsAsEnds();
        }
        return reader.draft.build(reader.directed);
    }

    private void graph(boolean outermost) {
        while (json.next()) {
            String key = json.key().toLowerCase(Locale.ROOT);
            if ((key.equals("nodes") || key.equals("vertices")) && (json.atArray() || json.atObject())) {
                boolean keyed = json.atObject();
                while (json.next()) {
                    node(keyed ? json.key() : null, json.value());
                }
            } else if ((key.equals("links") || key.equals("edges")) && json.atArray()) {
                hasLinks = true;
                while (json.next()) {
                    link(json.value());
                }
            } else if (outermost && (key.equals("graph") || key.equals("elements")) && json.atObject()) {
                graph(false);
            } else {
                Value value = json.value();
                directed = key.equals("directed") ? draft.isDirected(value.text(), value.line()) : directed;
            }
        }
    }

    private void node(@Nullable String key, Value node) {
        Value id = node.kind() == '{' ? member(node, "id", "key") : node;
        Value name = member(node, "name", "label");
        bareIds |= key == null && id != null && id.kind() == Value.BARE;
        String chosen = key != null ? key : id != null ? name(id) : name != null ? name(name) : Integer.toString(nodes);
        nodes++;
        Map<String, String> attributes = new HashMap<>();
        collect(node, attributes);
        draft.describe(draft.node(chosen, node.line()), attributes);
    }

    private static void collect(Value object, Map<String, String> attributes) {
        for (int i = 0; i < object.keys().size(); i++) {
            String key = object.keys().get(i).toLowerCase(Locale.ROOT);
            Value value = object.items().get(i);
            if (value.isScalar()) {
                attributes.put(key, value.text());
            } else if (value.kind() == '['
                    && value.items().size() >= 2
                    && (key.equals("pos") || key.equals("position"))) {
                attributes.putAll(Map.of(
                        "x",
                        value.items().get(0).text(),
                        "y",
                        value.items().get(1).text()));
            } else if (CONTAINERS.contains(key)) {
                collect(value, attributes);
            }
        }
    }

    private void link(Value link) {
        boolean pair = link.kind() == '[' && link.items().size() >= 2;
        Value from = pair ? link.items().get(0) : member(link, "source", "from", "src");
        Value to = pair ? link.items().get(1) : member(link, "target", "to", "dst");
        bareEnds &= from != null && to != null && from.kind() == Value.BARE && to.kind() == Value.BARE;
        Value own = link.get("directed");
        draft.link(
                from == null ? null : name(from),
                to == null ? null : name(to),
                own == null ? null : draft.isDirected(own.text(), own.line()),
                link.line());
    }

    private static @Nullable Value member(Value object, String... keys) {
        Value data = object.get("data");
        return Stream.of(object, data == null ? object : data)
                .flatMap(holder -> Stream.of(keys).map(holder::get))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** networkx writes a tuple as a list, and d3 replaces the ends of a link with their nodes. */
    private String name(Value value) {
        if (value.kind() == '[') {
            return value.items().stream().map(this::name).collect(Collectors.joining(", ", "(", ")"));
        }
        Value id = value.isScalar() ? value : member(value, "id", "name");
        if (id == null) {
            throw new BadInputException(
                    text.at(value.line()), "This object does not name an agent. Give it an \"id\".");
        }
        return id.isScalar() ? id.text() : name(id);
    }

    /** This format's entry in {@link TopologyFormat}. */
    static final class Format implements FormatReader {
        @Override
        public Topology read(Text text, TopologyOptions options) {
            PlanReader.requireNoPlan(text, "a network");
            if (!matches(text)) {
                return Tables.read(text, options);
            }
            options.refuseThoseForTables();
            return NodeLink.read(text, options);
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
