package dev.fieldmesh.bench;

import dev.fieldmesh.analysis.Algebra;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.field.Polynomial;
import dev.fieldmesh.linalg.Matrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The characteristic polynomial of a dense random matrix. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH fills the parameter and then calls the set-up.
public class PolynomialBenchmark {
    @Param("5")
    public long prime;

    private Matrix matrix;

    static Polynomial of(Matrix matrix) {
        return Algebra.of(matrix, Effort.unlimited()).characteristicPolynomial();
    }

    @Setup
    public void setUp() {
        matrix = Inputs.named("dense", prime);
    }

    @Benchmark
    public Polynomial polynomial() {
        return of(matrix);
    }
}
