package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.text.JsonTable;
import dev.fieldmesh.io.text.JsonTree;
import dev.fieldmesh.io.text.Layout;
import dev.fieldmesh.io.text.Literal;
import dev.fieldmesh.io.text.Table;
import dev.fieldmesh.io.text.Text;
import java.util.List;
import java.util.function.Predicate;

/** Decides whether a table holds links, neighbours, a matrix or positions. */
final class Tables {
    private Tables() {}

    static Topology read(Text text, TopologyOptions options) {
        TopologyFormat format = options.format == TopologyFormat.JSON ? null : options.format;
        boolean positions = format == TopologyFormat.POSITIONS || options.radioRange != null;
        if (positions && ((format != null && format != TopologyFormat.POSITIONS) || !options.linkColumns.isEmpty())) {
            throw new BadInputException(Message.of("A table holds either positions or links.")
                    .withRemedy("Give ", Setting.RADIO_RANGE, " alone for positions, and leave it out for links."));
        }
        Predicate<List<String>> known = positions ? Positions::isHeader : LinkColumns::isHeader;
        int header = options.dialect.header();
        boolean literal = Literal.matchesAndIsNoJson(text);
        Layout json = !literal && !text.isSheet() && JsonTree.matches(text)
                ? JsonTable.read(text, "", header, known, options.notes)
                : null;
        Table table = json != null
                ? json.table()
                : literal ? Literal.read(text) : Table.split(text, options.dialect.separator(), options.notes);
        if (options.format == null && options.linkColumns.isEmpty() && !positions) {
            Formats.refuseTableLookalikes(table);
        }
        if (format == TopologyFormat.ADJACENCY_LIST || (format == null && AdjacencyList.matches(table))) {
            return AdjacencyList.read(table, options);
        }
        if (format == TopologyFormat.MATRIX || (format == null && !positions && options.linkColumns.isEmpty())) {
            Topology network = AdjacencyMatrix.read(table, format == TopologyFormat.MATRIX, options);
            if (network != null) {
                return network;
            }
        }
        Layout layout = json == null ? Layout.of(table, header, known, options.notes) : json;
        return positions
                ? Positions.read(layout, options)
                : EdgeList.read(layout, format == TopologyFormat.EDGES, options);
    }
}
