package dev.fieldmesh.cli.command;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.pose.AngleOptions;
import dev.fieldmesh.io.pose.HeadingsFile;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.support.Phrases;
import dev.fieldmesh.plan.GivenWeights;
import dev.fieldmesh.pose.Measurements;
import dev.fieldmesh.pose.PoseOptions;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that steer how headings are found. */
final class PoseChoice {
    @Option(
            names = "--weights",
            order = 10,
            paramLabel = "MATRIX",
            description =
                    "Any consensus matrix on the measured links: a plan, or with --prime a bare matrix in the order of the ids. Default: leader weights on a tree.")
    @Nullable
    String weights;

    @Option(names = "--prime", order = 11, paramLabel = "P", description = "Work in steps of 360/P degrees.")
    @Nullable
    Long prime;

    @Option(
            names = "--resolution",
            order = 12,
            paramLabel = "DEGREES",
            description = "Work in steps of at most this. Default: 1e-9.")
    @Nullable
    Double resolution;

    @Option(
            names = "--anchor",
            order = 13,
            paramLabel = "AGENT[=DEGREES]",
            description = "This agent faces this way. Default: the smallest id faces 0.")
    @Nullable
    String anchor;

    @Option(names = "--no-anchor", order = 14, description = "Keep the frame in which the run ends, as the paper does.")
    boolean noAnchor;

    @Option(
            names = "--initial",
            order = 15,
            paramLabel = "FILE",
            description = "Starting headings: a table of agent and angle, or the vertices of a pose graph.")
    @Nullable
    String initial;

    @Option(names = "--no-refine", order = 16, description = "Stop after the paper's algorithm, without least squares.")
    boolean noRefine;

    @Option(
            names = "--tolerance",
            order = 17,
            paramLabel = "FRACTION",
            description = "Refine until the cost is proved this close to the least. Default: 1e-8.")
    @Nullable
    Double tolerance;

    Optional<GivenWeights> weights(Terminal terminal) {
        return Optional.ofNullable(weights).map(argument -> MatrixInput.read(argument, prime, terminal));
    }

    /** The options that do not depend on the cameras. */
    PoseOptions options(Optional<GivenWeights> given, Terminal terminal) {
        if (prime != null && resolution != null) {
            throw new BadInputException("--prime and --resolution both set the step. Leave out one of them.");
        }
        if (anchor != null && noAnchor) {
            throw new BadInputException("--anchor and --no-anchor contradict each other. Leave out one of them.");
        }
        PoseOptions options = PoseOptions.defaults().withRefinement(!noRefine).withEffort(Subcommand.effort(terminal));
        options = prime == null ? options : options.withPrime(prime);
        options = resolution == null ? options : options.withResolution(resolution);
        options = tolerance == null ? options : options.withTolerance(tolerance);
        options = noAnchor ? options.withoutAnchor() : options;
        return given.isEmpty() ? options : options.withWeights(given.get().plan());
    }

    /** Adds the options that name cameras. */
    PoseOptions fitted(
            PoseOptions general,
            Optional<GivenWeights> given,
            Measurements measurements,
            AngleOptions reading,
            Terminal terminal) {
        Topology cameras = measurements.network();
        PoseOptions options = given.isEmpty()
                ? general
                : general.withWeights(given.get().fittedTo(cameras).plan());
        if (initial != null) {
            options = options.withInitial(
                    initial.equals("-")
                            ? HeadingsFile.read("standard input", terminal.in(), measurements, reading)
                            : HeadingsFile.read(Path.of(initial), measurements, reading));
        }
        if (anchor == null) {
            return options;
        }
        int split = cameras.agents().contains(anchor) ? -1 : anchor.lastIndexOf('=');
        BigDecimal degrees = split < 0
                ? BigDecimal.ZERO
                : Numbers.parse(anchor.substring(split + 1).strip());
        if (degrees == null) {
            throw new BadInputException(
                    "--anchor is " + Phrases.quote(anchor) + ". Write AGENT or AGENT=DEGREES, such as gate=90.");
        }
        return options.withAnchor(split < 0 ? anchor : anchor.substring(0, split), degrees.doubleValue());
    }
}
