package dev.fieldmesh.io.network;

import dev.fieldmesh.base.Assumption;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.IntList;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.schema.internal.ColumnNames;
import dev.fieldmesh.io.text.JsonTree.Value;
import dev.fieldmesh.io.text.LinkColumns;
import dev.fieldmesh.io.text.Text;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The nodes and links of one object of JSON, as they were written. */
final class JsonGraph {
    /** The keys under which a node lists those that it is linked to. */
    static final List<String> NEIGHBOURS = List.of(
            "neighbors",
            "neighbours",
            "adjacency",
            "adjacencies",
            "adjacent",
            "peers",
            "connections",
            "links",
            "edges");

    private static final List<String> CONTAINERS =
            List.of("data", "properties", "attributes", "metadata", "location", "position");

    private final Text text;
    private final TopologyOptions options;
    private final DeclaredNetwork draft;
    private final JsonIds ids;
    private final Map<String, Value> others = new LinkedHashMap<>();
    private final IntList lines = new IntList();
    private final Map<Integer, Boolean> ownDirections = new HashMap<>();
    private final Set<String> looseKeys = new HashSet<>();
    private boolean hasLinks;
    private boolean hasNodes;

    JsonGraph(Text text, TopologyOptions options) {
        this.text = text;
        this.options = options;
        draft = new DeclaredNetwork(text, options);
        ids = new JsonIds(text);
    }

    void node(@Nullable String key, Value node) {
        ids.node(key, node);
    }

    void expectNodes() {
        hasNodes = true;
    }

    void expectLinks() {
        hasLinks = true;
    }

    /** Takes an item of a list that may hold both nodes and links. */
    void element(Value item) {
        if (member(item, "source") != null && member(item, "target") != null) {
            link(item);
        } else {
            node(null, item);
        }
    }

    /** Keeps a member that may matter once it is known what else the object has. */
    void other(String key, boolean mayBeNodes, Value value) {
        if (key.equals("elements")) {
            value.items().forEach(this::element);
        } else if (!value.isScalar()
                || key.equals("directed")
                || key.equals("type")
                || key.equals("id")
                || key.equals("name")) {
            others.put(mayBeNodes ? "nodes" : key, value);
        }
    }

    /** Takes over what the wrapper says of the direction. */
    JsonGraph within(JsonGraph wrapper) {
        Value directed = wrapper.others.get("directed");
        if (directed != null) {
            others.putIfAbsent("directed", directed);
        }
        return this;
    }

    boolean hasNodes() {
        return hasNodes || others.containsKey("nodes");
    }

    boolean hasListOfLinks() {
        return hasLinks && lines.size() > 0;
    }

    boolean isNetwork() {
        return hasLinks
                || isTree()
                || (hasNodes()
                        && (unnamedLinks() != null
                                || NEIGHBOURS.stream().anyMatch(others::containsKey)
                                || declared().stream().anyMatch(node -> neighbours(node) != null)));
    }

    private boolean isTree() {
        return others.containsKey("children") && (others.containsKey("id") || others.containsKey("name"));
    }

    private List<Value> declared() {
        Value other = others.get("nodes");
        return ids.nodes().isEmpty() && other != null ? other.items() : ids.nodes();
    }

    /** A list under any other key whose items have the two ends of a link. */
    private @Nullable Value unnamedLinks() {
        return others.values().stream()
                .filter(list -> !list.items().isEmpty()
                        && LinkColumns.named(list.items().get(0).keys()) != null)
                .findFirst()
                .orElse(null);
    }

    void link(Value link) {
        hasLinks = true;
        Value from;
        Value to;
        if (!options.linkColumns.isEmpty()) {
            from = chosen(link, options.linkColumns.get(0));
            to = chosen(link, options.linkColumns.get(1));
        } else if (link.kind() == '[' && link.items().size() >= 2) {
            from = link.items().get(0);
            to = link.items().get(1);
        } else {
            from = member(link, "source", "from", "src");
            to = member(link, "target", "to", "dst");
        }
        if (from == null || to == null) {
            LinkColumns named = LinkColumns.named(link.keys());
            LinkColumns ends = named == null ? LinkColumns.paired(link.keys()) : named;
            if (ends == null) {
                throw new BadInputException(
                        text.at(link.line()),
                        Message.of("A link has no " + (from == null ? "source." : "target."))
                                .withRemedy("Add it.")
                                .withSuggestion(
                                        "If its ends have other keys, name them with ", Setting.LINK_COLUMNS, "."));
            }
            from = link.items().get(ends.from());
            to = link.items().get(ends.to());
        }
        Boolean own = direction(link);
        if (own != null) {
            ownDirections.put(lines.size(), own);
        }
        ids.end(from);
        ids.end(to);
        lines.add(link.line());
    }

    /** Whether a link or a graph calls itself directed, or null if it does not say. */
    private @Nullable Boolean direction(Value object) {
        Value directed = object.get("directed");
        if (directed != null) {
            return draft.isDirected(directed.text(), directed.line());
        }
        Value undirected = object.get("undirected");
        if (undirected != null) {
            return !draft.isDirected(undirected.text(), undirected.line());
        }
        Value type = object.get("type");
        return type == null
                ? null
                : type.text().equalsIgnoreCase("directed")
                        ? Boolean.TRUE
                        : type.text().equalsIgnoreCase("undirected") ? Boolean.FALSE : null;
    }

    private Value whole() {
        return new Value('{', 1, "", List.copyOf(others.keySet()), List.copyOf(others.values()));
    }

    private Value chosen(Value link, String key) {
        Value end = member(link, key);
        if (end != null) {
            return end;
        }
        List<String> keys = link.kind() == '{'
                ? link.keys()
                : Collections.nCopies(link.items().size(), "");
        ColumnNames.Match match = new ColumnNames(keys, text.at(0)).find(key, Setting.LINK_COLUMNS);
        if (!match.isExact() && looseKeys.add(key)) {
            options.notes.assume(Assumption.of(match.doubt().withRemedy("Write the key as the file does.")));
        }
        return link.items().get(match.column());
    }

    /** The list or object in which a node names its neighbours, or null. */
    static @Nullable Value neighbours(Value node) {
        return NEIGHBOURS.stream()
                .map(node::get)
                .filter(list -> list != null && !list.isScalar())
                .findFirst()
                .orElse(null);
    }

    private void neighbours(int node, Value list) {
        for (int i = 0; i < list.items().size(); i++) {
            Value item = list.items().get(i);
            if (LinkColumns.named(item.keys()) != null) {
                link(item);
                continue;
            }
            Value target = member(item, "nodeTo", "target", "to", "node", "neighbor", "neighbour", "peer");
            ids.endAt(node);
            ids.end(
                    list.kind() == '{'
                            ? new Value(Value.STRING, item.line(), list.keys().get(i), List.of(), List.of())
                            : target == null ? item : target);
            lines.add(item.line());
        }
    }

    private void tree(Value node) {
        int number = ids.nodes().size();
        ids.node(null, node);
        Value children = node.get("children");
        for (Value child : children == null ? List.<Value>of() : children.items()) {
            ids.endAt(number);
            ids.endAt(ids.nodes().size());
            lines.add(child.line());
            tree(child);
        }
    }

    /** Without a list of links, they are under another key, beside the nodes or inside them. */
    private void findLinks() {
        Value list = unnamedLinks();
        Value beside = NEIGHBOURS.stream()
                .map(others::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        List<Value> nodes = ids.nodes();
        if (list != null) {
            list.items().forEach(this::link);
        } else if (isTree() && nodes.isEmpty()) {
            tree(whole());
        } else if (beside != null
                && beside.kind() == '{'
                && beside.items().stream().allMatch(item -> item.kind() == '[')) {
            for (int i = 0; i < beside.items().size(); i++) {
                for (Value neighbour : beside.items().get(i).items()) {
                    link(new Value(
                            '[',
                            neighbour.line(),
                            "",
                            List.of(),
                            List.of(
                                    new Value(
                                            Value.STRING,
                                            neighbour.line(),
                                            beside.keys().get(i),
                                            List.of(),
                                            List.of()),
                                    neighbour)));
                }
            }
        } else if (beside != null
                && beside.equals(others.get("adjacency"))
                && beside.items().size() == nodes.size()
                && beside.items().stream()
                        .allMatch(row ->
                                row.kind() == '[' && row.items().stream().allMatch(item -> item.kind() == '{'))) {
            // Rows of bare numbers could be neighbours or a matrix, so they are not taken.
            IntStream.range(0, nodes.size())
                    .forEach(node -> neighbours(node, beside.items().get(node)));
        } else if (beside == null && nodes.stream().anyMatch(node -> neighbours(node) != null)) {
            for (int node = 0; node < nodes.size(); node++) {
                Value own = neighbours(nodes.get(node));
                if (own != null) {
                    neighbours(node, own);
                }
            }
        } else {
            throw new BadInputException(
                    text.at(0),
                    "The JSON has nodes, but no list \"links\" or \"edges\" with a \"source\" and a \"target\" in each, and no \"neighbors\" in its nodes. Export it in node-link form.");
        }
    }

    Topology build() {
        Value listed = others.get("nodes");
        if (ids.nodes().isEmpty() && listed != null) {
            IntStream.range(0, listed.items().size())
                    .forEach(i -> node(
                            listed.kind() == '{' ? listed.keys().get(i) : null,
                            listed.items().get(i)));
        }
        others.remove("nodes");
        if (!hasLinks) {
            findLinks();
        }
        JsonIds.Naming naming = ids.resolve();
        for (int number = 0; number < ids.nodes().size(); number++) {
            Value node = ids.nodes().get(number);
            Map<String, String> attributes = new HashMap<>();
            collect(node, attributes);
            naming.label(node).ifPresent(label -> attributes.putIfAbsent("name", label));
            draft.describe(draft.node(naming.node(number), node.line()), attributes);
        }
        for (int link = 0; link < lines.size(); link++) {
            draft.link(naming.end(2 * link), naming.end(2 * link + 1), ownDirections.get(link), lines.get(link));
        }
        Value settings = others.get("options");
        Boolean directed = direction(whole());
        if (directed == null && settings != null) {
            directed = direction(settings);
        }
        return draft.build(Boolean.TRUE.equals(directed));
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

    /** The first of these members that the object has, or that its "data" has. */
    static @Nullable Value member(Value object, String... keys) {
        Value own = first(object, keys);
        Value data = own == null ? object.get("data") : null;
        return data == null ? own : first(data, keys);
    }

    private static @Nullable Value first(Value object, String... keys) {
        for (String key : keys) {
            Value found = object.get(key);
            if (found != null) {
                return found;
            }
        }
        return null;
    }
}
