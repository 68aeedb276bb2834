package dev.fieldmesh.bench;

import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times our side with JMH, in a JVM of its own. */
final class Timing {
    /** Holds Java to the instructions of an older processor, when the script has done so for the peers. */
    static final List<String> PROCESSOR_OPTIONS =
            System.getenv("FIELDMESH_BENCH_AVX2") == null ? List.of() : List.of("-XX:UseAVX=2");

    private Timing() {}

    /** The median of five samples of at least a second, after three to warm up. */
    static double seconds(Class<?> benchmark, Map<String, Object> parameters) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(benchmark.getName())
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .warmupIterations(3)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(5)
                .measurementTime(TimeValue.seconds(1))
                .forks(1)
                // The launcher's collector, on a heap whose pages are all mapped, as the peers' soon are.
                .jvmArgs(
                        "-Xms4g", "-Xmx4g", "-XX:+AlwaysPreTouch", "-XX:+UseParallelGC", "-XX:+UseTransparentHugePages")
                .jvmArgsAppend(PROCESSOR_OPTIONS.toArray(String[]::new))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        parameters.forEach((name, value) -> options.param(name, value.toString()));
        try {
            return new Runner(options.build())
                    .runSingle()
                    .getPrimaryResult()
                    .getStatistics()
                    .getPercentile(50);
        } catch (RunnerException error) {
            throw new IllegalStateException("JMH could not run " + benchmark.getSimpleName() + ".", error);
        }
    }
}
