package dev.fieldmesh.io.network;

import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.text.Limits;
import dev.fieldmesh.io.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads Graphviz's DOT language. In a digraph, a link goes the way that its arrows are drawn. */
final class Dot {
    private final Text text;
    private final DotTokens tokens;
    private final DeclaredNetwork draft;
    private final Map<String, Set<String>> subgraphs = new HashMap<>();
    private final TopologyOptions options;
    private final Set<String> escaped = new HashSet<>();
    private boolean digraph;
    private boolean notedInvisible;

    private Dot(Text text, TopologyOptions options) {
        this.text = text;
        this.options = options;
        tokens = new DotTokens(text);
        draft = new DeclaredNetwork(text, options);
    }

    static Topology read(Text text, TopologyOptions options) {
        Dot reader = new Dot(text, options);
        DotTokens tokens = reader.tokens;
        tokens.accept("strict");
        reader.digraph = tokens.accept("digraph");
        if (!reader.digraph) {
            tokens.expect("graph");
        }
        if (tokens.atId()) {
            tokens.id();
        }
        reader.block(new HashSet<>(), Map.of(), 1);
        tokens.accept(";");
        if (!tokens.atEnd()) {
            throw tokens.unexpected("only one graph");
        }
        return reader.draft.build(reader.digraph);
    }

    private void block(Set<String> members, Map<String, String> inherited, int depth) {
        Limits.requireDepth(depth, text.at(tokens.line()));
        Map<String, String> defaults = new HashMap<>(inherited);
        tokens.expect("{");
        while (!tokens.accept("}")) {
            if (tokens.accept("edge")) {
                defaults.putAll(attributes());
            } else if (tokens.accept("node") || tokens.accept("graph")) {
                attributes();
            } else if (!tokens.accept(";")) {
                statement(members, defaults, depth);
            }
        }
    }

    private void statement(Set<String> members, Map<String, String> defaults, int depth) {
        int line = tokens.line();
        boolean plain = tokens.atId() && !tokens.at("subgraph");
        String first = plain ? tokens.id() : null;
        if (plain && tokens.accept("=")) {
            tokens.id();
            return;
        }
        List<Set<String>> chain = new ArrayList<>();
        chain.add(first == null ? operand(defaults, depth) : nodes(first));
        while (tokens.accept(digraph ? "->" : "--")) {
            chain.add(operand(defaults, depth));
        }
        if (tokens.at("->") || tokens.at("--")) {
            throw tokens.unexpected(digraph ? "-> in a digraph" : "-- in a graph");
        }
        Map<String, String> attributes = attributes();
        chain.forEach(members::addAll);
        if (chain.size() == 1 && plain) {
            chain.get(0).forEach(node -> describe(node, attributes, line));
        }
        defaults.forEach(attributes::putIfAbsent);
        String drawn = digraph ? drawn(attributes) : "forward";
        if (chain.size() > 1
                && !notedInvisible
                && attributes.getOrDefault("style", "").contains("invis")) {
            notedInvisible = true;
            options.notes.accept(
                    text.at(line) + ": Invisible links count too. If they only steer the layout, remove them.");
        }
        for (int step = 1; step < chain.size(); step++) {
            Limits.declared(
                    Long.toString(
                            (long) chain.get(step - 1).size() * chain.get(step).size()),
                    "links between two subgraphs",
                    text.at(line));
            for (String tail : chain.get(step - 1)) {
                for (String head : chain.get(step)) {
                    boolean back = drawn.equals("back");
                    draft.link(
                            back ? head : tail,
                            back ? tail : head,
                            Set.of("both", "none").contains(drawn) ? Boolean.FALSE : null,
                            line);
                }
            }
        }
    }

    /** The value of "dir" that draws the same arrows as these attributes do. */
    private String drawn(Map<String, String> attributes) {
        String direction = attributes.getOrDefault("dir", "forward");
        if (options.directed || !Set.of("forward", "back", "both").contains(direction)) {
            return direction;
        }
        boolean head = !direction.equals("back") && !"none".equals(attributes.get("arrowhead"));
        boolean tail = !direction.equals("forward") && !"none".equals(attributes.get("arrowtail"));
        return head == tail ? "both" : head ? "forward" : "back";
    }

    private Set<String> operand(Map<String, String> defaults, int depth) {
        if (!tokens.accept("subgraph") && !tokens.at("{")) {
            return nodes(tokens.id());
        }
        Set<String> members = tokens.atId()
                ? subgraphs.computeIfAbsent(tokens.id(), name -> new LinkedHashSet<>())
                : new LinkedHashSet<>();
        if (tokens.at("{")) {
            block(members, defaults, depth + 1);
        }
        return new LinkedHashSet<>(members);
    }

    private Set<String> nodes(String first) {
        Set<String> nodes = new LinkedHashSet<>();
        for (String node = first; node != null; node = tokens.accept(",") ? tokens.id() : null) {
            int number = draft.mention(node, tokens.line());
            if (node.contains("\\\\") && escaped.add(node)) {
                draft.describe(number, Map.of("label", shown(node)));
            }
            nodes.add(node);
            // A port is a place on the node's outline.
            while (tokens.accept(":")) {
                tokens.id();
            }
        }
        return nodes;
    }

    private Map<String, String> attributes() {
        Map<String, String> attributes = new HashMap<>();
        while (tokens.accept("[")) {
            while (!tokens.accept("]")) {
                if (!tokens.accept(",") && !tokens.accept(";")) {
                    attributes.put(tokens.id().toLowerCase(Locale.ROOT), tokens.accept("=") ? tokens.id() : "true");
                }
            }
        }
        return attributes;
    }

    private void describe(String node, Map<String, String> attributes, int line) {
        String[] position = attributes.getOrDefault("pos", "").replace("!", "").split(",", 3);
        if (position.length > 1) {
            attributes.putAll(Map.of("x", position[0], "y", position[1]));
        }
        attributes.remove("label", "\\N");
        attributes.computeIfPresent("label", (key, label) -> shown(label));
        draft.describe(draft.mention(node, line), attributes);
    }

    /** Graphviz draws two backslashes as one. */
    private static String shown(String label) {
        return label.replace("\\\\", "\\");
    }

    /** This format's entry in {@link TopologyFormat}. */
    static final class Format implements FormatReader {
        @Override
        public Topology read(Text text, TopologyOptions options) {
            return Dot.read(text, options);
        }

        @Override
        public boolean recognises(Opening opening) {
            return opening.mentions("graph")
                    && opening.fits("(strict\\s+)?(di)?graph\\s*+(\"[^\"]*\"|[^\\s{\\[,;]+)?\\s*+(//.*\\s*)?\\{");
        }

        @Override
        public List<String> endings() {
            return List.of("dot", "gv");
        }
    }
}
