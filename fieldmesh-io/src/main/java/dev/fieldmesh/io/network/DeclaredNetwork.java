package dev.fieldmesh.io.network;

import dev.fieldmesh.base.Assumption;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.IntList;
import dev.fieldmesh.base.internal.TextList;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Lines;
import dev.fieldmesh.io.text.Text;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects a network from a format that declares its nodes, where links may come before the nodes that they name. */
final class DeclaredNetwork {
    private final Text text;
    private final TopologyOptions options;
    private final TopologyBuilder builder = Topology.builder();
    private final TextList ends = new TextList();
    private final IntList lines = new IntList();
    private final BitSet stated = new BitSet();
    private final BitSet oneWay = new BitSet();

    private boolean groupNoted;

    DeclaredNetwork(Text text, TopologyOptions options) {
        this.text = text;
        this.options = options;
    }

    /** Declares a node and returns its number. */
    int node(@Nullable String id, int line) {
        String name = required(id, "A node has no id", line);
        if (builder.find(name) >= 0) {
            throw new BadInputException(
                    text.at(line), "The node " + Words.quote(name) + " is declared twice. Give each node its own id.");
        }
        return builder.agent(name);
    }

    /** Returns the number of a node, which is declared if it is new. */
    int mention(String id, int line) {
        return builder.agent(required(id, "A node has no id", line));
    }

    /** Keeps those attributes of a node that give its label or its place. Keys are in lower case. */
    void describe(int node, Map<String, String> attributes) {
        String label = Lines.trim(attributes.getOrDefault("label", attributes.getOrDefault("name", "")));
        if (!label.isEmpty()) {
            builder.label(node, label);
        }
        for (String[] axes : new String[][] {{"x", "y"}, {"lng", "lat"}, {"lon", "lat"}, {"longitude", "latitude"}}) {
            builder.position(
                    node,
                    Numbers.approximate(attributes.getOrDefault(axes[0], "")),
                    Numbers.approximate(attributes.getOrDefault(axes[1], "")));
        }
    }

    /** Adds a link. {@code directed} is null where the link leaves that to the graph. */
    void link(@Nullable String from, @Nullable String to, @Nullable Boolean directed, int line) {
        ends.add(required(from, "A link has no source", line));
        ends.add(required(to, "A link has no target", line));
        stated.set(lines.size(), directed != null);
        oneWay.set(lines.size(), directed != null && directed);
        lines.add(line);
    }

    /** yEd saves each group as a node. */
    void noteGroup(int line) {
        if (!groupNoted) {
            groupNoted = true;
            options.notes.note(Message.of(text.at(line) + ": A group of nodes counts as an agent itself.")
                    .withSuggestion("If it has no links, ", Setting.LARGEST_COMPONENT.to(true), " leaves it out."));
        }
    }

    /** yEd calls every graph directed, however its links are drawn. {@code remedy} is the text that declares them two-way. */
    void noteUndrawnArrows(int line, String remedy) {
        if (!options.undirected && !options.directed) {
            options.notes.assume(Assumption.of(
                    Message.of(
                                    text.at(line)
                                            + ": The link is drawn with no single arrowhead, but the file calls it directed, so it is one-way.")
                            .withSuggestion(
                                    "For two-way links, give ",
                                    Setting.UNDIRECTED.to(true),
                                    " or write " + remedy + "."),
                    Setting.DIRECTED.to(true)));
        }
    }

    /** Reads a yes or no, in any of the ways that formats spell it. */
    boolean isDirected(String value, int line) {
        return switch (Words.folded(value)) {
            case "1", "true", "directed" -> true;
            case "0", "false", "undirected", "mutual" -> false;
            default ->
                throw new BadInputException(
                        text.at(line), Words.quote(value) + " does not say whether links are directed. Correct it.");
        };
    }

    Topology build(boolean directedByDefault) {
        int declared = builder.size();
        int firstUndeclared = -1;

        BitSet touched = new BitSet();
        for (int link = 0; link < lines.size(); link++) {
            int from = builder.agent(ends.get(2 * link));
            int to = builder.agent(ends.get(2 * link + 1));
            touched.set(from);
            touched.set(to);
            builder.link(from, to, stated.get(link) ? oneWay.get(link) : directedByDefault || options.directed);
            firstUndeclared = firstUndeclared < 0 && builder.size() > declared ? link : firstUndeclared;
        }
        Topology network = builder.build();
        if (declared > 0 && firstUndeclared >= 0) {
            List<String> untouched = IntStream.range(0, declared)
                    .filter(node -> !touched.get(node))
                    .mapToObj(network.agents()::get)
                    .toList();
            if (!untouched.isEmpty() && (options.format == null || untouched.size() == declared)) {
                throw new BadInputException(
                        text.at(lines.get(firstUndeclared)),
                        Message.of("Links name " + Words.quoted(network.agents().subList(declared, network.size()))
                                        + ", which no node declares, while no link touches " + Words.quoted(untouched)
                                        + ".")
                                .withRemedy("Make the links name the nodes by their ids.")
                                .withSuggestion(
                                        untouched.size() == declared
                                                ? ""
                                                : Message.of(
                                                        "If these are all different agents, name the file's format with ",
                                                        Setting.FORMAT,
                                                        ".")));
            }
            Message added = Message.of(text.at(lines.get(firstUndeclared)) + ": Added "
                            + Words.count(network.size() - declared, "agent")
                            + " that links name but no node declares: "
                            + Words.quoted(network.agents().subList(declared, network.size())) + ".")
                    .withRemedy("Check for mistyped ids.");
            if (options.format == null && options.detected != null) {
                options.notes.assume(Assumption.of(added, Setting.FORMAT.to(options.detected)));
            } else {
                options.notes.note(added);
            }
        }
        return network;
    }

    private String required(@Nullable String id, String fault, int line) {
        if (id == null || Lines.trim(id).isEmpty()) {
            throw new BadInputException(text.at(line), fault + ". Add it.");
        }
        return Lines.trim(id);
    }
}
