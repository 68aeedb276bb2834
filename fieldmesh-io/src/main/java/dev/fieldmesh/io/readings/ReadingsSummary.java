package dev.fieldmesh.io.readings;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.aggregate.Rows;
import dev.fieldmesh.aggregate.internal.Assignment;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.base.internal.NameIndex;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.schema.Schema;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** How a table of readings was read, and how its rows match the agents of a network. Immutable. */
public final class ReadingsSummary {
    private final Schema schema;
    private final long rows;
    private final boolean byOrder;
    private final List<String> matched;
    private final List<String> silent;
    private final List<String> unknown;

    ReadingsSummary(Schema schema, Rows table, Topology network, Notes notes) {
        this.schema = schema;
        Readings.Builder names = Readings.builder(table.source(), table.columns());
        table.naming().ifPresent(names::naming);
        NameIndex seen = new NameIndex();
        long[] count = {0};
        table.feed((agent, key, line, values) -> {
            count[0]++;
            if (seen.size() == seen.intern(agent)) {
                names.row(agent, line, values);
            }
        });
        Readings readings = (table.byOrder() ? names.byOrder() : names).build();
        rows = count[0];
        byOrder = readings.byOrder();
        int[] agents = Assignment.agentsOf(readings, network, notes);
        BitSet named = new BitSet();
        Arrays.stream(agents).filter(agent -> agent >= 0).forEach(named::set);
        matched = named.stream().mapToObj(network.agents()::get).toList();
        silent = IntStream.range(0, network.size())
                .filter(agent -> !named.get(agent))
                .mapToObj(network.agents()::get)
                .toList();
        unknown = IntStream.range(0, agents.length)
                .filter(row -> agents[row] < 0)
                .mapToObj(readings::agent)
                .distinct()
                .toList();
    }

    /** Each decision about the table. If each agent has a column, and the table is not read as a log of many rows, the schema's columns are the file's rows. */
    public Schema schema() {
        return schema;
    }

    /** The number of rows that count. */
    public long rows() {
        return rows;
    }

    /** Whether rows belong to agents by their position and not by their names. */
    public boolean byOrder() {
        return byOrder;
    }

    /** The ids of the agents that have a row, in the network's order. */
    public List<String> matchedAgents() {
        return matched;
    }

    /** The ids of the agents that have none, in the network's order. */
    public List<String> agentsWithoutRows() {
        return silent;
    }

    /** The names in the rows that fit no agent, or more than one. */
    public List<String> unknownNames() {
        return unknown;
    }

    @Override
    public String toString() {
        return "ReadingsSummary[" + Words.count(rows, "row") + " for " + Words.count(matched.size(), "agent") + ", "
                + schema + "]";
    }
}
