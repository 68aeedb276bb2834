package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.io.text.Dialect;
import dev.fieldmesh.io.text.Layout;
import dev.fieldmesh.io.text.Lines;
import dev.fieldmesh.io.text.Table;
import dev.fieldmesh.io.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a table whose rows each name an agent and then those that it sends to, as in "a b c" or "a: b, c". */
final class AdjacencyList {
    private AdjacencyList() {}

    /** Only a colon after each first name tells such a table from an edge list with further columns. */
    static boolean matches(Table table) {
        return table.rows() > 0
                && IntStream.range(0, table.rows())
                        .allMatch(row -> table.cell(row, 0).endsWith(":")
                                || table.cell(row, 0).contains(": "));
    }

    static Topology read(Table table, TopologyOptions options) {
        boolean colons = matches(table);
        int header = options.dialect.header();
        int first = header == Dialect.DETECT_HEADER
                ? 0
                : Layout.of(table, header, row -> false, options.notes).first();
        TopologyBuilder builder = Topology.builder();
        for (int row = first; row < table.rows(); row++) {
            List<String> names = new ArrayList<>(table.row(row));
            if (colons) {
                String start = names.remove(0) + " ";
                int colon = start.indexOf(": ");
                names.addAll(0, List.of(Lines.trim(start.substring(0, colon)), Lines.trim(start.substring(colon + 1))));
            }
            if (names.get(0).isEmpty()) {
                throw new BadInputException(table.location(row), "The row does not start with an agent. Add its name.");
            }
            int agent = builder.agent(names.get(0));
            for (String name : names.subList(1, names.size())) {
                if (!name.isEmpty()) {
                    builder.link(
                            agent,
                            builder.agent(
                                    name.length() > 1 && name.endsWith(",")
                                            ? name.substring(0, name.length() - 1)
                                            : name),
                            options.directed);
                }
            }
        }
        return builder.build();
    }

    /** This format's entry in {@link TopologyFormat}. */
    static final class Format implements FormatReader {
        @Override
        public Topology read(Text text, TopologyOptions options) {
            return Tables.read(text, options.withFormat(TopologyFormat.ADJACENCY_LIST));
        }

        @Override
        public List<String> endings() {
            return List.of("adjlist");
        }

        @Override
        public boolean readsTables() {
            return true;
        }
    }
}
