package dev.fieldmesh.bench;

import dev.fieldmesh.analysis.Check;
import dev.fieldmesh.analysis.CheckOptions;
import dev.fieldmesh.analysis.Verdict;
import dev.fieldmesh.linalg.SparseMatrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The verdict on the paper's 1,024 cameras, with no hint that the matrix is a product. */
@State(Scope.Benchmark)
public class VerdictBenchmark {
    final SparseMatrix matrix = Inputs.cameras(5).expanded();

    @Benchmark
    public Verdict verdict() {
        return Check.of(matrix, CheckOptions.defaults());
    }
}
