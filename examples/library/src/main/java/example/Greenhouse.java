package example;

import dev.fieldmesh.Fieldmesh;
import dev.fieldmesh.aggregate.Average;
import dev.fieldmesh.aggregate.Averages;
import dev.fieldmesh.aggregate.Fraction;
import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.network.TopologyFile;
import dev.fieldmesh.io.readings.ReadingsFile;
import dev.fieldmesh.plan.Plan;
import java.nio.file.Path;

/** Prints the exact means of a table of readings, as the agents of a network come to know them. */
public final class Greenhouse {
    private Greenhouse() {}

    /** Takes a network and its readings, or else uses those of the greenhouse next door. */
    public static void main(String[] arguments) {
        Path links = Path.of(arguments.length > 0 ? arguments[0] : "../greenhouse/links.csv");
        Path table = Path.of(arguments.length > 1 ? arguments[1] : "../greenhouse/readings.csv");
        try {
            Topology network = TopologyFile.read(links);
            Readings readings = ReadingsFile.read(table);

            // A plan depends only on the network, so it serves any number of tables.
            Plan plan = Fieldmesh.design(network);
            Averages result = Fieldmesh.average(plan, readings);

            for (Average column : result.columns()) {
                System.out.println(column.name() + ": " + column.mean().map(Fraction::toString).orElse("no readings"));
            }
            System.out.println(network.size() + " agents agreed in " + result.cost().rounds() + " rounds.");
        } catch (BadInputException | NoAnswerException failure) {
            System.err.println(failure.getMessage());
            System.exit(1);
        }
    }
}
