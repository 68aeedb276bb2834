package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.internal.Names;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Limits;
import dev.fieldmesh.io.text.Lines;
import java.util.List;

/** What the formats that number their agents from 1 have in common. */
final class Numbered {
    private Numbered() {}

    static TopologyBuilder builder(String count, Location place) {
        return Topology.builder(Names.numbered(1, Limits.declared(count, "agents", place)));
    }

    /** The agent that the word at {@code position} names. */
    static int agent(List<String> words, int position, TopologyBuilder builder, Lines lines) {
        long number = position < words.size() ? Numbers.whole(words.get(position)) : -1;
        if (number < 1 || number > builder.size()) {
            throw new BadInputException(
                    lines.location(),
                    "In " + Words.quote(lines.line()) + ", word " + (position + 1) + " must be an agent from 1 to "
                            + builder.size() + ". Correct it, or the declared number of agents.");
        }
        return (int) number - 1;
    }
}
