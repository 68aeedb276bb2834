package dev.fieldmesh.io.network;

import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.text.MatrixMarket;
import dev.fieldmesh.io.text.Text;
import java.util.List;

/** Reads a Matrix Market file as an adjacency matrix. */
final class MatrixMarketLinks implements FormatReader {
    @Override
    public Topology read(Text text, TopologyOptions options) {
        return AdjacencyMatrix.read(MatrixMarket.read(text), options);
    }

    @Override
    public boolean recognises(Opening opening) {
        return MatrixMarket.matches(opening.text());
    }

    @Override
    public Evidence evidence() {
        return Evidence.SIGNATURE;
    }

    @Override
    public List<String> endings() {
        return List.of("mtx");
    }
}
