package dev.fieldmesh.io.pose.internal;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.pose.Measurements;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Measurements as a user gave them.
 *
 * @param graph the g2o or TORO file that they came from, if they did
 */
public record PoseSource(Measurements measurements, Optional<PoseGraph> graph) {
    /** {@code unit} is that of a table's angles, where the user has named one. */
    public static PoseSource read(Text text, @Nullable AngleUnit unit, Consumer<String> notes) {
        if (!PoseGraph.recognises(text)) {
            return new PoseSource(AngleTable.measurements(text, unit, notes), Optional.empty());
        }
        if (unit == AngleUnit.DEGREES) {
            throw new BadInputException(
                    text.at(0),
                    Message.of("g2o and TORO files are in radians, but ", Setting.UNIT, " says degrees.")
                            .withRemedy("Leave out ", Setting.UNIT, "."));
        }
        PoseGraph graph = new PoseGraph(text, notes);
        return new PoseSource(graph.measurements(), Optional.of(graph));
    }

    /** Headings in degrees, from the vertices of a pose graph or from a table of agent and angle. */
    public static Map<String, BigDecimal> headings(Text text, @Nullable AngleUnit unit, Consumer<String> notes) {
        return PoseGraph.recognises(text)
                ? new PoseGraph(text, notes).headings()
                : AngleTable.headings(text, unit, notes);
    }
}
