package dev.fieldmesh.io.plan;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.io.plan.internal.PlanReader;
import dev.fieldmesh.io.plan.internal.PlanWriter;
import dev.fieldmesh.io.support.WholeFile;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.plan.Plan;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;

/** Reads and writes plans as JSON, in the format {@code fieldmesh-plan}. */
public final class PlanFile {
    private PlanFile() {}

    /**
     * Reads a plan. It is well formed, but is verified only when it is used.
     *
     * @throws BadInputException if the file cannot be read, is no plan, is of a later version, or has parts that do not fit together
     */
    public static Plan read(Path file) {
        return PlanReader.read(Text.read(file, note -> {}));
    }

    /**
     * Writes the file whole, or leaves it as it was.
     *
     * @throws BadInputException if the file cannot be written
     */
    public static void write(Plan plan, Path file) {
        WholeFile.writeText(file, writer -> write(plan, writer));
    }

    /**
     * Writes the plan's JSON, and leaves {@code writer} open.
     *
     * @throws IOException if the writer fails
     */
    public static void write(Plan plan, Writer writer) throws IOException {
        PlanWriter.toJson(plan).writeTo(writer);
    }
}
