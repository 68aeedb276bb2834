package dev.fieldmesh.io.pose;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.io.pose.internal.PoseSource;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.pose.Measurements;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads g2o, TORO, or a table {@code from,to,angle[,weight]} in degrees unless its header says radians. */
public final class MeasurementsFile {
    private MeasurementsFile() {}

    /** Throws a {@link BadInputException} for a file that cannot be used. {@code notes} hears what was left out. */
    public static Measurements read(Path file, Consumer<String> notes) {
        return PoseSource.read(Text.read(file, notes), null, notes).measurements();
    }
}
