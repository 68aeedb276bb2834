package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.io.text.internal.Layout;
import dev.fieldmesh.io.text.internal.Table;
import java.util.List;

/** Reads a table with a link in each row. */
final class EdgeList {
    private EdgeList() {}

    static Topology read(Table table, TopologyOptions options) {
        Layout layout = Layout.of(
                table,
                options.dialect.header(),
                row -> Layout.find(row, List.of("source", "from")) >= 0
                        && Layout.find(row, List.of("target", "to")) >= 0,
                options.notes);
        TopologyBuilder builder = Topology.builder();
        for (int row = layout.first(); row < table.rows(); row++) {
            if (table.cell(row, 0).isEmpty() || table.cell(row, 1).isEmpty()) {
                throw new BadInputException(
                        table.location(row),
                        "A link needs two agents, but the row has only " + Words.quoted(table.row(row))
                                + ". Add the other.");
            }
            builder.link(builder.agent(table.cell(row, 0)), builder.agent(table.cell(row, 1)), options.directed);
        }
        return builder.build();
    }
}
