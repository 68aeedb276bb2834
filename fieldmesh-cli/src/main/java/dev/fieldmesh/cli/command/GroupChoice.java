package dev.fieldmesh.cli.command;

import dev.fieldmesh.io.readings.ReadingsOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask for a result for each group of rows. */
final class GroupChoice {
    @Option(
            names = "--group-by",
            order = 49,
            paramLabel = "COLUMN",
            description = "Give a result for each value of this column too. May be repeated.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--interval",
            order = 49,
            paramLabel = "TIME",
            description = "Give a result for each stretch of time too, such as 15m, 1h, 1d, 1w or 1mo.")
    @Nullable
    String interval;

    boolean wanted() {
        return !columns.isEmpty() || interval != null;
    }

    ReadingsOptions applyTo(ReadingsOptions given) {
        ReadingsOptions options = given;
        for (String column : columns) {
            options = options.withGroupBy(column);
        }
        return interval == null ? options : options.withInterval(interval);
    }
}
