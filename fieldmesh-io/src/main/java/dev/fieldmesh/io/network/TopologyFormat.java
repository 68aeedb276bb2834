package dev.fieldmesh.io.network;

/** The formats in which a network can be read. */
public enum TopologyFormat {
    /** A table with a link in each row. */
    EDGES,
    /** A table whose rows each name an agent and then its neighbours. */
    ADJACENCY_LIST,
    /** A square table whose entry (i, j) is not 0 if i sends to j. */
    MATRIX,
    /** A table of coordinates, linked by a radio range. */
    POSITIONS,
    GRAPHML,
    GML,
    DOT,
    GEXF,
    /** Node-link JSON, NetJSON and their kin. */
    JSON,
    PAJEK,
    DIMACS,
    /** SNDlib, native or XML. */
    SNDLIB,
    GRAPH6,
    /** Matrix Market. */
    MTX,
    /** A pose graph, as g2o or TORO writes it. */
    G2O
}
