package dev.fieldmesh.cli.command;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.cli.report.PoseView;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.io.pose.HeadingsFile;
import dev.fieldmesh.io.pose.MeasurementsFile;
import dev.fieldmesh.io.pose.PoseSource;
import dev.fieldmesh.io.support.WholeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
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
    Consumer<PoseView> prepare(@Nullable String argument, PoseSource source, Terminal terminal) {
        Path input = argument == null || argument.equals("-") ? null : Path.of(argument);
        Optional<HeadingsFile> output = Optional.ofNullable(file).map(path -> HeadingsFile.prepare(path, source));
        if (measurementsFile != null) {
            WholeFile.requireWritable(measurementsFile);
        }
        if (output.filter(HeadingsFile::keepsMeasurements).isEmpty()) {
            requireApart(file, input);
        }
        requireApart(measurementsFile, input);
        requireApart(file, measurementsFile);
        return view -> {
            if (measurementsFile != null) {
                MeasurementsFile.write(source.measurements(), measurementsFile);
            }
            if (file != null && file.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
                // The command's JSON holds the rounds and errors beside the headings.
                WholeFile.writeText(file, writer -> view.json().writeTo(writer));
            } else {
                output.ifPresent(headings -> headings.write(view.headings(), terminal.notes()));
            }
        };
    }

    private static void requireApart(@Nullable Path written, @Nullable Path measurements) {
        if (written != null && measurements != null && isSame(written, measurements)) {
            throw new BadInputException(
                    new Location(written.toString(), 0),
                    "This is the file of the measurements, and writing would replace them. Choose another name.");
        }
    }

    private static boolean isSame(Path one, Path other) {
        try {
            return Files.isRegularFile(one)
                    ? Files.isSameFile(one, other)
                    : !Files.exists(one)
                            && one.toAbsolutePath()
                                    .normalize()
                                    .equals(other.toAbsolutePath().normalize());
        } catch (IOException absent) {
            return false;
        }
    }
}
