package dev.fieldmesh.io.pose;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.pose.Measurements;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Measurements, together with the g2o or TORO file that they came from, if they did. {@link HeadingsFile} can write that
 * file again with better headings. Immutable.
 */
public final class PoseSource {
    private final Measurements measurements;
    private final Optional<PoseGraph> graph;

    private PoseSource(Measurements measurements, Optional<PoseGraph> graph) {
        this.measurements = measurements;
        this.graph = graph;
    }

    /** Measurements that came from no file. */
    public static PoseSource of(Measurements measurements) {
        return new PoseSource(measurements, Optional.empty());
    }

    /**
     * Reads g2o, TORO, or a table {@code from,to,angle[,weight]}.
     *
     * @param unit that of a table's angles; null leaves it to the header, and failing that means degrees
     * @param notes hears what was assumed or left out
     * @throws BadInputException if the file cannot be read, is malformed, holds no measurement, or is in another unit
     */
    public static PoseSource read(Path file, @Nullable AngleUnit unit, Consumer<String> notes) {
        return read(file, AngleOptions.of(unit, notes));
    }

    /**
     * Reads g2o, TORO, or a table that is written as the options say.
     *
     * @throws BadInputException if the file cannot be read, is malformed or ambiguous, or does not fit the options
     */
    public static PoseSource read(Path file, AngleOptions options) {
        return read(Text.read(file, options.notes), options);
    }

    /**
     * Reads {@code in} to its end and leaves it open. {@code name} stands for it in messages.
     *
     * @throws BadInputException as {@link #read(Path, AngleUnit, Consumer)} does
     */
    public static PoseSource read(String name, InputStream in, @Nullable AngleUnit unit, Consumer<String> notes) {
        return read(name, in, AngleOptions.of(unit, notes));
    }

    /**
     * Reads {@code in} to its end and leaves it open. {@code name} stands for it in messages.
     *
     * @throws BadInputException as {@link #read(Path, AngleOptions)} does
     */
    public static PoseSource read(String name, InputStream in, AngleOptions options) {
        return read(Text.read(name, in, options.notes), options);
    }

    private static PoseSource read(Text text, AngleOptions options) {
        if (options.angleColumn != null || !options.linkColumns.isEmpty() || !PoseGraph.recognises(text)) {
            return of(AngleTable.measurements(text, options));
        }
        if (options.unit == AngleUnit.DEGREES) {
            throw new BadInputException(
                    text.at(0),
                    Message.of("g2o and TORO files are in radians, but ", Setting.UNIT, " says degrees.")
                            .withRemedy("Leave out ", Setting.UNIT, "."));
        }
        PoseGraph graph = new PoseGraph(text, options.notes);
        return new PoseSource(graph.measurements(), Optional.of(graph));
    }

    /** The measurements, in degrees. */
    public Measurements measurements() {
        return measurements;
    }

    Optional<PoseGraph> graph() {
        return graph;
    }
}
