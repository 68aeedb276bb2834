package dev.fieldmesh.io.pose;

import dev.fieldmesh.aggregate.internal.AgentFinder;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Csv;
import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.WholeFile;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.pose.Headings;
import dev.fieldmesh.pose.Measurements;
import dev.fieldmesh.pose.PoseOptions;
import dev.fieldmesh.pose.internal.Ids;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A file of headings: read to start from, or written with the result.
 *
 * <pre>{@code
 * PoseSource source = PoseSource.read(Path.of("corridor.g2o"), null, System.err::println);
 * HeadingsFile output = HeadingsFile.prepare(Path.of("corrected.g2o"), source);
 * output.write(Headings.of(source.measurements(), PoseOptions.defaults()), System.err::println);
 * }</pre>
 */
public final class HeadingsFile {
    /** Decimals of a written heading in degrees. Further ones would show only the rounding of the default step. */
    public static final int DECIMALS = 7;

    private final Path file;
    private final Optional<PoseGraph> graph;

    private HeadingsFile(Path file, Optional<PoseGraph> graph) {
        this.file = file;
        this.graph = graph;
    }

    /**
     * Reads headings in degrees for {@link PoseOptions#withInitial}, from a table of agent and angle or from the vertices of
     * a pose graph.
     *
     * @param measurements name the cameras; a note counts those that get no heading
     * @param unit that of a table's angles; null leaves it to the header, and failing that means degrees
     * @param notes hears what was assumed or left out
     * @throws BadInputException if the file cannot be read, is malformed, or names an agent that is in no measurement
     */
    public static Map<String, BigDecimal> read(
            Path file, Measurements measurements, @Nullable AngleUnit unit, Consumer<String> notes) {
        return read(file, measurements, AngleOptions.of(unit, notes));
    }

    /**
     * Reads headings from a pose graph, or from a table that is written as the options say.
     *
     * @throws BadInputException as {@link #read(Path, Measurements, AngleUnit, Consumer)} does
     */
    public static Map<String, BigDecimal> read(Path file, Measurements measurements, AngleOptions options) {
        return read(Text.read(file, options.notes), measurements, options);
    }

    /**
     * Reads {@code in} to its end and leaves it open. {@code name} stands for it in messages.
     *
     * @throws BadInputException as {@link #read(Path, Measurements, AngleUnit, Consumer)} does
     */
    public static Map<String, BigDecimal> read(
            String name, InputStream in, Measurements measurements, @Nullable AngleUnit unit, Consumer<String> notes) {
        return read(name, in, measurements, AngleOptions.of(unit, notes));
    }

    /**
     * Reads {@code in} to its end and leaves it open. {@code name} stands for it in messages.
     *
     * @throws BadInputException as {@link #read(Path, Measurements, AngleUnit, Consumer)} does
     */
    public static Map<String, BigDecimal> read(
            String name, InputStream in, Measurements measurements, AngleOptions options) {
        return read(Text.read(name, in, options.notes), measurements, options);
    }

    private static Map<String, BigDecimal> read(Text text, Measurements measurements, AngleOptions options) {
        Notes notes = options.notes;
        Map<String, BigDecimal> written = PoseGraph.recognises(text)
                ? new PoseGraph(text, notes).headings()
                : AngleTable.headings(text, measurements.network(), options);
        List<String> cameras = measurements.network().agents();
        AgentFinder finder = new AgentFinder(measurements.network());
        Map<String, BigDecimal> headings = new HashMap<>();
        for (String agent : Ids.sorted(written.keySet())) {
            int camera = finder.find(agent);
            if (camera < 0) {
                throw new BadInputException(
                        text.at(0),
                        "The agent " + Words.quote(agent) + " is in no measurement." + Words.suggestion(agent, cameras)
                                + " Correct its name, or remove its line.");
            }
            if (headings.put(cameras.get(camera), written.get(agent)) != null) {
                throw new BadInputException(
                        text.at(0),
                        "Two rows name the agent " + Words.quote(cameras.get(camera)) + ". Remove one of them.");
            }
        }
        int absent = cameras.size() - headings.size();
        if (absent > 0) {
            notes.accept("No initial heading for " + Words.count(absent, "agent") + ". Such agents start at 0.");
        }
        return Collections.unmodifiableMap(headings);
    }

    /**
     * Chooses where headings will be written, and fails now if they could not be. A name that ends in {@code .g2o}, or in
     * {@code .graph} or {@code .toro} for TORO, gets the source's own file with its headings replaced. One that ends in {@code .json}
     * gets an object whose {@code headings} each have an {@code agent} and {@code degrees}. Any other gets those two columns as CSV.
     *
     * @throws BadInputException if the name asks for a pose graph that the source is not, or the file has no folder or is one
     */
    public static HeadingsFile prepare(Path file, PoseSource source) {
        boolean toro = endsIn(file, ".graph") || endsIn(file, ".toro");
        boolean asGraph = toro || endsIn(file, ".g2o");
        if (asGraph && source.graph().filter(graph -> graph.toro() == toro).isEmpty()) {
            String ownEnding = source.graph()
                    .map(graph -> graph.toro() ? ".graph, " : ".g2o, ")
                    .orElse("");
            throw new BadInputException(
                    new Location(file.toString(), 0),
                    "A " + (toro ? "TORO" : "g2o")
                            + " file is written by replacing the headings in one, but the measurements came in another form. End the name in "
                            + ownEnding + ".csv or .json.");
        }
        WholeFile.requireWritable(file);
        return new HeadingsFile(file, asGraph ? source.graph() : Optional.empty());
    }

    /** Whether the file will hold all of the source, so that it may take the source's place. */
    public boolean keepsMeasurements() {
        return graph.isPresent();
    }

    /**
     * Writes the file whole or not at all. {@code notes} hears what a pose graph could not take.
     *
     * @throws BadInputException if the file cannot be written, or the headings lack a vertex of the pose graph
     */
    public void write(Headings headings, Consumer<String> notes) {
        List<String> agents = headings.measurements().network().agents();
        WholeFile.writeText(file, writer -> {
            if (graph.isPresent()) {
                graph.get().write(writer, headings, notes);
            } else if (endsIn(file, ".json")) {
                List<JsonObject> entries = agents.stream()
                        .map(agent -> new JsonObject()
                                .put("agent", agent)
                                .put("degrees", headings.roundedDegrees(agent, DECIMALS)))
                        .toList();
                new JsonObject().put("headings", entries).writeTo(writer);
            } else {
                Csv csv = new Csv(writer).row("agent", "degrees");
                for (String agent : agents) {
                    csv.row(agent, headings.roundedDegrees(agent, DECIMALS));
                }
            }
        });
    }

    private static boolean endsIn(Path file, String ending) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(ending);
    }
}
