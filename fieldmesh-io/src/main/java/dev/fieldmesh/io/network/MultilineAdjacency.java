package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.io.text.Lines;
import dev.fieldmesh.io.text.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads networkx's multiline lists: an agent with the number of its neighbours, and then each of those with its details. */
final class MultilineAdjacency {
    private static final Pattern AGENT = Pattern.compile("(.+)[\\s,;|](\\d{1,9})");
    private static final Pattern NEIGHBOUR = Pattern.compile("([^{]+)[\\s,;|]\\{.*}");

    private MultilineAdjacency() {}

    /** Returns null unless the text opens in this form. Names may hold spaces, as each line has only one. */
    static @Nullable Topology read(Text text, TopologyOptions options) {
        if (text.isSheet() || text.content().indexOf('{') < 0) {
            return null;
        }
        TopologyBuilder builder = Topology.builder();
        boolean certain = false;
        int agent = -1;
        int due = 0;
        Lines lines = new Lines(text);
        while (lines.next()) {
            if (Lines.isComment(lines.line())) {
                continue;
            }
            Matcher line = (due == 0 ? AGENT : NEIGHBOUR).matcher(lines.line());
            // "a b {}" is a link, unless networkx's own comment says that this is a list of neighbours.
            boolean fits = line.matches()
                    && (certain
                            || due == 0
                            || Lines.words(line.group(1), 1).size() == 1
                            || AdjacencyList.isFromNetworkx(text));
            if (!fits && !certain) {
                return null;
            } else if (!fits) {
                throw new BadInputException(
                        lines.location(),
                        "Expected "
                                + (due == 0
                                        ? "an agent and the number of its neighbours"
                                        : "a neighbour and its details in braces")
                                + ", but found " + Words.quote(lines.line())
                                + ". Correct the line, or the number above it.");
            } else if (due == 0) {
                agent = builder.agent(Lines.trim(line.group(1)));
                due = Integer.parseInt(line.group(2));
            } else {
                builder.link(agent, builder.agent(Lines.trim(line.group(1))), options.directed);
                certain = true;
                due--;
            }
        }
        if (certain && due > 0) {
            throw new BadInputException(
                    lines.location(),
                    "The last agent lacks " + Words.count(due, "neighbour") + ". Check that the file is whole.");
        }
        return certain ? builder.build() : null;
    }
}
