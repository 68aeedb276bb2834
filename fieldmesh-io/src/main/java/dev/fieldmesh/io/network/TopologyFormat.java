package dev.fieldmesh.io.network;

import dev.fieldmesh.base.internal.Words;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The formats in which a network can be read. More may be added. */
public enum TopologyFormat {
    /** A table with a link in each row. */
    EDGES(new EdgeList.Format()),
    /** A table whose rows each name an agent and then its neighbours. */
    ADJACENCY_LIST(new AdjacencyList.Format()),
    /** A square table whose entry (i, j) is not 0 if i sends to j. */
    MATRIX(new AdjacencyMatrix.Format()),
    /** A table of coordinates, linked by a radio range. */
    POSITIONS(new Positions.Format()),
    /** GraphML, as NetworkX, igraph and yEd write it. */
    GRAPHML(new GraphMl.Format()),
    /** The Graph Modelling Language. */
    GML(new Gml.Format()),
    /** Graphviz's language. */
    DOT(new Dot.Format()),
    /** Gephi's XML. */
    GEXF(new Gexf.Format()),
    /** Node-link JSON, NetJSON and their kin. */
    JSON(new NodeLink.Format()),
    /** Pajek's lists of vertices, edges and arcs. */
    PAJEK(new Pajek.Format()),
    /** A line {@code p KIND AGENTS LINKS}, and then the links. */
    DIMACS(new Dimacs.Format()),
    /** SNDlib, native or XML. */
    SNDLIB(new SndLib.Format()),
    /** graph6, sparse6 or digraph6. */
    GRAPH6(new Graph6.Format()),
    /** Matrix Market. */
    MTX(new MatrixMarketLinks()),
    /** A pose graph, as g2o or TORO writes it. */
    G2O(new PoseLinks.Format());

    @SuppressWarnings("ImmutableEnumChecker") // Readers have no state.
    private final FormatReader reader;

    TopologyFormat(FormatReader reader) {
        this.reader = reader;
    }

    /** The format that users know by this name, in any case, such as {@code adjacency-list} or {@code TORO}. */
    public static Optional<TopologyFormat> named(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return Stream.of(values())
                .filter(format -> Words.of(format).equals(lower)
                        || format.reader.otherNames().contains(lower))
                .findFirst();
    }

    FormatReader reader() {
        return reader;
    }
}
