package dev.fieldmesh.bench.fleet;

import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.network.TopologyFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BiConsumer;

/** Prints the figures of the manual's page on the protocol of fleets. */
public final class FleetBenchmark {
    private FleetBenchmark() {}

    /** Takes the folder of networks, and {@code simulated}, {@code real} or {@code both}. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Path.of(arguments[0]);
        Topology abilene = TopologyFile.read(folder.resolve("Abilene.graphml"));
        System.out.println("| What | Measured |\n| --- | --- |");
        BiConsumer<String, String> row = (what, measured) -> System.out.println("| " + what + " | " + measured + " |");
        if (!arguments[1].equals("simulated")) {
            Deaths.measure(abilene, row);
        }
        if (!arguments[1].equals("real")) {
            new Rehearsals(row).measure(abilene, folder);
        }
    }
}
