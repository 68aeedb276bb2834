package dev.fieldmesh.io.plan;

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

    /** Reads a plan. It is well formed, but is verified only when it is used. */
    public static Plan read(Path file) {
        return PlanReader.read(Text.read(file, note -> {}));
    }

    /** Writes the file whole, or leaves it as it was. */
    public static void write(Plan plan, Path file) {
        WholeFile.writeText(file, writer -> write(plan, writer));
    }

    public static void write(Plan plan, Writer writer) throws IOException {
        PlanWriter.toJson(plan).writeTo(writer);
    }
}
