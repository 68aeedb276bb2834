package dev.fieldmesh.bench;

import dev.fieldmesh.analysis.Verdict;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.design.MatrixCount;
import dev.fieldmesh.design.classic.PlainEnumeration;
import dev.fieldmesh.field.Polynomial;
import dev.fieldmesh.graph.Generators;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.simulation.internal.Run;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Our kernels against the peers, on the same input and with equal answers. */
final class Contests {
    private static final long LARGE_PRIME = (1L << 61) - 1;

    private Contests() {}

    static void rounds() throws IOException {
        for (int columns : new int[] {1, 64}) {
            String what = columns == 1 ? ", one column" : ", 64 columns";
            rounds("A round on the grid mod 5" + what, "grid", 5, columns);
            rounds("A round on the grid mod 65,521" + what, "grid", 65_521, columns);
        }
    }

    static void echo() throws IOException {
        rounds("A round of the echo plan for `geometric:1000000`", "geometric", Integer.MAX_VALUE, 1);
        rounds("A round of the echo plan for `grid:1000x1000`", "echo", Integer.MAX_VALUE, 1);
        rounds("The same with 64 columns", "echo", Integer.MAX_VALUE, 64);
    }

    static void kronecker() throws IOException {
        rounds("A round of the cameras' seventh power", "cameras", 5, 1);
    }

    /** A matrix whose rows sum to 1 reaches consensus exactly when its polynomial is s^(n-1) (s - 1). */
    static void verdict() throws IOException {
        VerdictBenchmark benchmark = new VerdictBenchmark();
        if (!(benchmark.verdict() instanceof Verdict.Agrees agrees && agrees.isConsensus())) {
            throw new IllegalStateException("The cameras' verdict is " + benchmark.verdict() + ".");
        }
        Polynomial implied = Polynomial.of(benchmark.matrix.field(), -1, 1).shifted(benchmark.matrix.size() - 1);
        RivalProgram.Result peer = RivalProgram.FFLAS.solve(benchmark.matrix, 0, coefficients(implied));
        Results.comparison(
                "Decide whether 1,024 cameras agree", Timing.seconds(VerdictBenchmark.class, Map.of()), peer);
    }

    static void polynomial() throws IOException {
        for (long prime : new long[] {5, 65_521, LARGE_PRIME}) {
            boolean large = prime == LARGE_PRIME;
            String work = "A dense polynomial mod " + (large ? "2^61 - 1" : Words.number(prime));
            SparseMatrix matrix = Inputs.named("dense", prime).expanded();
            Polynomial ours = PolynomialBenchmark.of(matrix);
            double seconds = Timing.seconds(PolynomialBenchmark.class, Map.of("prime", prime));
            // FFLAS-FFPACK is by far the faster rival for primes that fit its floating-point fields.
            RivalProgram rival = large ? RivalProgram.FLINT : RivalProgram.FFLAS;
            Results.comparison(work, seconds, rival.solve(matrix, 0, coefficients(ours)));
        }
    }

    private static void rounds(String work, String input, long prime, int columns) throws IOException {
        Matrix matrix = Inputs.named(input, prime);
        Run run = RoundsBenchmark.start(matrix, columns).advanceTo(2, Effort.unlimited(), work);
        RivalProgram.Result peer = RivalProgram.SCIPY.solve(
                matrix.expanded(),
                columns,
                IntStream.range(0, matrix.size() * columns).mapToLong(i -> run.value(i / columns, i % columns)));
        double seconds =
                Timing.seconds(RoundsBenchmark.class, Map.of("input", input, "prime", prime, "columns", columns));
        Results.comparison(work, seconds, peer);
    }

    private static LongStream coefficients(Polynomial polynomial) {
        return IntStream.rangeClosed(0, polynomial.degree()).mapToLong(polynomial::coefficient);
    }

    /** The baseline takes long enough to warm up within its one run. */
    static void count() {
        for (String network : List.of("grid:2x5", "hypercube:3")) {
            long start = System.nanoTime();
            PlainEnumeration.Result plain = PlainEnumeration.count(
                    Generators.of(network), Goal.AVERAGE, CountBenchmark.PRIME, Effort.unlimited());
            double seconds = (System.nanoTime() - start) / 1e9;
            MatrixCount ours = CountBenchmark.of(network);
            if (ours.count().orElseThrow().longValueExact() != plain.count()
                    || !ours.fewestRounds().equals(plain.fewestRounds())) {
                throw new IllegalStateException("Our count for " + network + " differs from " + plain + ".");
            }
            Results.comparison(
                    "`count` for `" + network + "` mod 3, 1 thread",
                    Timing.seconds(CountBenchmark.class, Map.of("network", network)),
                    new RivalProgram.Result(seconds, "plain enumeration, 1 thread"));
        }
    }
}
