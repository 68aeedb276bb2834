package dev.fieldmesh.cli.command;

import dev.fieldmesh.cli.report.PoseView;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.io.output.internal.WholeFile;
import dev.fieldmesh.io.pose.internal.PoseSource;
import dev.fieldmesh.io.pose.internal.PoseWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that write headings and measurements to files. */
final class PoseOutput {
    @Option(
            names = {"-o", "--output"},
            order = 1,
            paramLabel = "FILE",
            description =
                    "Write the headings: as CSV, as .json, or as the .g2o or TORO .graph input with its headings replaced.")
    @Nullable
    Path file;

    @Option(
            names = "--save-measurements",
            order = 33,
            paramLabel = "FILE",
            description = "Write the measurements as CSV, such as those of --generate.")
    @Nullable
    Path measurementsFile;

    /** Checks the files before the work, and returns what writes them after it. */
    Consumer<PoseView> prepare(PoseSource source, Terminal terminal) {
        Optional<PoseWriter> writer = Optional.ofNullable(file).map(path -> new PoseWriter(path, source.graph()));
        if (measurementsFile != null) {
            WholeFile.requireWritable(measurementsFile);
        }
        return view -> {
            if (measurementsFile != null) {
                PoseWriter.write(measurementsFile, source.measurements());
            }
            writer.ifPresent(headings -> headings.write(view.headings(), view::json, terminal::note));
        };
    }
}
