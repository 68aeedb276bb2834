package dev.fieldmesh.io.pose;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.io.support.Csv;
import dev.fieldmesh.io.support.WholeFile;
import dev.fieldmesh.pose.Measurement;
import dev.fieldmesh.pose.Measurements;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads g2o, TORO, or a table {@code from,to,angle[,weight]} in degrees unless its header says radians. */
public final class MeasurementsFile {
    private MeasurementsFile() {}

    /**
     * Reads a file. {@code notes} hears what was left out. {@link PoseSource} also takes a stream and a unit.
     *
     * @throws BadInputException if the file cannot be read, is malformed, or holds no measurement
     */
    public static Measurements read(Path file, Consumer<String> notes) {
        return PoseSource.read(file, null, notes).measurements();
    }

    /**
     * Writes a CSV table that reads back as the same measurements, whole or not at all.
     *
     * @throws BadInputException if the file cannot be written
     */
    public static void write(Measurements measurements, Path file) {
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
