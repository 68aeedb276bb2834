package dev.fieldmesh.io.matrix;

import dev.fieldmesh.analysis.Delay;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.io.matrix.internal.DelaysReader;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.plan.Plan;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Reads how many rounds late each link delivers, from a table of from, to and rounds, with or without a header. */
public final class DelaysFile {
    private DelaysFile() {}

    /**
     * Reads a file whose agents go by the plan's names. {@code notes} hears of delays on links that no weight uses.
     *
     * @throws BadInputException if the file cannot be read, or a row is malformed, names an agent that the plan lacks, or repeats a link
     */
    public static List<Delay> read(Path file, Plan plan, Consumer<String> notes) {
        return List.copyOf(DelaysReader.read(Text.read(file, notes), plan, notes));
    }

    /**
     * As for one plan, where several take turns. Agents go by the names of the first.
     *
     * @throws BadInputException as for one plan
     * @throws IndexOutOfBoundsException if there is no plan
     */
    public static List<Delay> read(Path file, List<Plan> plans, Consumer<String> notes) {
        return List.copyOf(DelaysReader.read(
                Text.read(file, notes),
                plans.get(0),
                plans.stream().skip(1).map(Plan::links).toList(),
                notes));
    }
}
