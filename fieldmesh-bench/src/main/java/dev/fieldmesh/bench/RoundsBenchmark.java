package dev.fieldmesh.bench;

import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.plan.internal.Plans;
import dev.fieldmesh.simulation.internal.Run;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One round of the engine that {@code average}, {@code check} and {@code simulate} use. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH fills the parameters and then calls the set-up.
public class RoundsBenchmark {
    @Param("grid")
    public String input;

    @Param("5")
    public long prime;

    @Param("1")
    public int columns;

    private Run run;

    static Run start(Matrix matrix, int columns) {
        return Run.fromRegisters(
                Plans.bare(matrix), columns, (row, column) -> Inputs.start(matrix.field(), row, column));
    }

    @Setup
    public void setUp() {
        run = start(Inputs.named(input, prime), columns);
    }

    @Benchmark
    public long round() {
        run.advance();
        return run.value(0, 0);
    }
}
