package dev.fieldmesh.bench;

import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.MatrixCount;
import dev.fieldmesh.graph.Generators;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Counting the classic averaging matrices mod 3, on one thread. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH fills the parameter.
public class CountBenchmark {
    static final int PRIME = 3;

    @Param("grid:2x5")
    public String network;

    static MatrixCount of(String network) {
        return MatrixCount.of(
                Generators.of(network),
                DesignOptions.defaults().withPrime(PRIME).withThreads(1));
    }

    @Benchmark
    public MatrixCount count() {
        return of(network);
    }
}
