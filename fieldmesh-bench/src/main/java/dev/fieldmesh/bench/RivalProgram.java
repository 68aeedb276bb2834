package dev.fieldmesh.bench;

import dev.fieldmesh.linalg.SparseMatrix;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A library that we measure against, through a driver in the folder {@code peers}.
 *
 * <p>A driver gets two paths, of files of little-endian longs. The first holds the prime, the size, the number of
 * columns, the matrix in compressed rows, and the start state. The driver writes its answer to the second, and prints
 * its median seconds and the settings with which it was fastest.
 */
enum RivalProgram {
    SCIPY(Objects.requireNonNullElse(System.getenv("PYTHON"), "python3"), "fieldmesh-bench/peers/rounds.py"),
    FLINT(built("flint"), ""),
    FFLAS(built("fflas"), "");

    record Result(double seconds, String settings) {}

    private final String program;
    private final String script;

    RivalProgram(String program, String script) {
        this.program = program;
        this.script = script;
    }

    private static String built(String driver) {
        return "fieldmesh-bench/target/peers" + (Timing.PROCESSOR_OPTIONS.isEmpty() ? "/" : "-avx2/") + driver;
    }

    /** Times the peer, and throws unless its answer is {@code ours}. */
    Result solve(SparseMatrix matrix, int columns, LongStream ours) throws IOException {
        Path problem = Files.createTempFile("fieldmesh-problem", ".bin");
        Path answer = Files.createTempFile("fieldmesh-answer", ".bin");
        try {
            write(problem, matrix, columns);
            ProcessBuilder driver = new ProcessBuilder(Stream.of(program, script, problem.toString(), answer.toString())
                    .filter(word -> !word.isEmpty())
                    .toList());
            // Keeping freed memory spares the peers a page fault for each page of each result, as Java's heap spares
            // us.
            driver.environment().put("MALLOC_MMAP_MAX_", "0");
            driver.environment().put("MALLOC_TRIM_THRESHOLD_", Long.toString(Long.MAX_VALUE));
            // OpenBLAS then picks the best kernels for this processor.
            driver.environment().keySet().removeIf(name -> name.startsWith("OPENBLAS_"));
            if (!Timing.PROCESSOR_OPTIONS.isEmpty()) {
                driver.environment().put("OPENBLAS_CORETYPE", "Zen");
                driver.environment()
                        .put(
                                "NPY_DISABLE_CPU_FEATURES",
                                "AVX512F AVX512CD AVX512_SKX AVX512_CLX AVX512_CNL AVX512_ICL");
            }
            String output = InstalledPrograms.output(driver).strip();
            requireEqual(answer, ours.iterator());
            int space = output.indexOf(' ');
            return new Result(Double.parseDouble(output.substring(0, space)), output.substring(space + 1));
        } finally {
            Files.delete(problem);
            Files.delete(answer);
        }
    }

    private static void write(Path file, SparseMatrix matrix, int columns) throws IOException {
        int weights = (int) matrix.weightCount();
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (LongStream part : List.of(
                    LongStream.of(matrix.field().prime(), matrix.size(), columns),
                    IntStream.rangeClosed(0, matrix.size()).mapToLong(matrix::rowStart),
                    IntStream.range(0, weights).mapToLong(matrix::column),
                    IntStream.range(0, weights).mapToLong(matrix::weight),
                    IntStream.range(0, matrix.size() * columns)
                            .mapToLong(i -> Inputs.start(matrix.field(), i / columns, i % columns)))) {
                for (PrimitiveIterator.OfLong numbers = part.iterator(); numbers.hasNext(); ) {
                    out.writeLong(Long.reverseBytes(numbers.nextLong()));
                }
            }
        }
    }

    private void requireEqual(Path file, PrimitiveIterator.OfLong ours) throws IOException {
        LongBuffer theirs;
        try (FileChannel channel = FileChannel.open(file)) {
            theirs = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asLongBuffer();
        }
        while (ours.hasNext() || theirs.hasRemaining()) {
            if (!ours.hasNext() || !theirs.hasRemaining() || ours.nextLong() != theirs.get()) {
                throw new IllegalStateException(
                        "Our answer and that of " + this + " differ at number " + theirs.position() + ".");
            }
        }
    }
}
