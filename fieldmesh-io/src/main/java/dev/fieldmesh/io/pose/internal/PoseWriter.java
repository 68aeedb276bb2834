package dev.fieldmesh.io.pose.internal;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.io.output.Csv;
import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.WholeFile;
import dev.fieldmesh.pose.Headings;
import dev.fieldmesh.pose.Measurement;
import dev.fieldmesh.pose.Measurements;
import dev.fieldmesh.pose.internal.Angles;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Writes headings and measurements to files. */
public final class PoseWriter {
    /** Decimals of a heading in degrees. Further ones would show only the rounding of the default step. */
    public static final int DECIMALS = 7;

    private enum Format {
        CSV,
        JSON,
        GRAPH
    }

    private final Path file;
    private final Format format;
    private final Optional<PoseGraph> graph;

    /** Chooses the format by the file's name, and fails now if the headings could not be written later. */
    public PoseWriter(Path file, Optional<PoseGraph> graph) {
        this.file = file;
        this.graph = graph;
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        boolean toro = name.endsWith(".graph") || name.endsWith(".toro");
        format = toro || name.endsWith(".g2o") ? Format.GRAPH : name.endsWith(".json") ? Format.JSON : Format.CSV;
        if (format == Format.GRAPH
                && graph.filter(source -> source.toro() == toro).isEmpty()) {
            throw new BadInputException(
                    new Location(file.toString(), 0),
                    "A " + (toro ? "TORO" : "g2o")
                            + " file is written by replacing the headings in one, but the measurements came in another form. End the name in "
                            + graph.map(source -> source.toro() ? ".graph, " : ".g2o, ")
                                    .orElse("") + ".csv or .json.");
        }
        WholeFile.requireWritable(file);
    }

    /** Whether the file will hold all of the input, so that it may take the input's place. */
    public boolean keepsMeasurements() {
        return format == Format.GRAPH;
    }

    /** {@code json} gives the content of a JSON file. */
    public void write(Headings headings, Supplier<JsonObject> json, Consumer<String> notes) {
        WholeFile.writeText(file, writer -> {
            switch (format) {
                case JSON -> json.get().writeTo(writer);
                case GRAPH -> graph.orElseThrow().write(writer, headings, notes);
                case CSV -> {
                    Csv csv = new Csv(writer).row("agent", "degrees");
                    for (String agent : headings.measurements().network().agents()) {
                        csv.row(agent, Angles.rounded(headings.degrees(agent), DECIMALS));
                    }
                }
            }
        });
    }

    /** Writes a table that reads back as the same measurements. */
    public static void write(Path file, Measurements measurements) {
        WholeFile.writeText(file, writer -> {
            Csv csv = new Csv(writer).row("from", "to", "degrees", "weight");
            for (Measurement one : measurements.list()) {
                csv.row(
                        one.from(),
                        one.to(),
                        one.degrees().stripTrailingZeros(),
                        BigDecimal.valueOf(one.weight()).stripTrailingZeros());
            }
        });
    }
}
