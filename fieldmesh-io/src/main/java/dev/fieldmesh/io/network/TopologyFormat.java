package dev.fieldmesh.io.network;

/** The formats in which a network can be read. */
public enum TopologyFormat {
    /** A table with a link in each row. */
    EDGES,
    GRAPHML,
    GML
}
