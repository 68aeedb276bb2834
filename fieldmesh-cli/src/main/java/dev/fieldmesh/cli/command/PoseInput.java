package dev.fieldmesh.cli.command;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.pose.AngleOptions;
import dev.fieldmesh.io.pose.AngleUnit;
import dev.fieldmesh.io.pose.PoseSource;
import dev.fieldmesh.plan.GivenWeights;
import dev.fieldmesh.pose.Scene;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where measurements come from: a file, or a made-up scene. */
final class PoseInput {
    static final String DESCRIPTION = "A g2o or TORO file, a table from,to,angle[,weight], or - for standard input.";

    @Option(
            names = "--unit",
            order = 30,
            paramLabel = "UNIT",
            description = "degrees or radians, for a table whose header does not say. Default: degrees.")
    @Nullable
    AngleUnit unit;

    @Option(
            names = "--angle-column",
            order = 33,
            paramLabel = "NAME",
            description = "The column of the measured angles, by name or position.")
    @Nullable
    String angleColumn;

    @Mixin
    TableInput table = new TableInput();

    @Option(
            names = "--generate",
            order = 31,
            arity = "0..1",
            paramLabel = "NETWORK",
            description =
                    "Make up headings and measure them on the links of this network, or else on those of --weights.")
    @Nullable
    String generate;

    @Option(
            names = "--noise",
            order = 32,
            paramLabel = "DEGREES",
            description = "The standard deviation of each generated measurement. Default: 0.")
    @Nullable
    Double noise;

    @Mixin
    NetworkInput networkInput = new NetworkInput();

    /** The measurements, and the scene if they were generated. */
    record Read(PoseSource source, Optional<Scene> scene) {}

    Read read(
            @Nullable String argument, Optional<GivenWeights> weights, PrimeField field, long seed, Terminal terminal) {
        if ((argument == null) == (generate == null)) {
            throw new BadInputException("Give either a file of MEASUREMENTS, or --generate NETWORK to make some up.");
        }
        if (argument != null) {
            if (noise != null || networkInput.directed || networkInput.undirected || networkInput.largestComponent) {
                throw new BadInputException(
                        "--noise and the options for networks apply only to --generate. Leave them out when measurements come from a file.");
            }
            PoseSource source = argument.equals("-")
                    ? PoseSource.read("standard input", terminal.in(), options(terminal))
                    : PoseSource.read(Path.of(argument), options(terminal));
            return new Read(source, Optional.empty());
        }
        Topology network = generate.isEmpty()
                ? weights.orElseThrow(
                                () -> new BadInputException(
                                        "--generate needs links. Name a network, as in --generate grid:4x4, or give --weights."))
                        .plan()
                        .links()
                : networkInput.read(generate, seed, terminal);
        Scene scene = Scene.of(network, field, noise == null ? 0 : noise, seed);
        return new Read(PoseSource.of(scene.measurements()), Optional.of(scene));
    }

    /** How to read the tables of measurements and of initial headings. */
    AngleOptions options(Terminal terminal) {
        AngleOptions options = AngleOptions.defaults().withNotes(terminal.notes());
        if (unit != null) {
            options = options.withUnit(unit);
        }
        if (angleColumn != null) {
            options = options.withAngleColumn(angleColumn);
        }
        if (networkInput.linkColumns != null) {
            options = TableFlags.linkColumns(networkInput.linkColumns, options::withLinkColumns);
        }
        return table.applyTo(
                options,
                AngleOptions::withHeader,
                AngleOptions::withHeaderLine,
                AngleOptions::withDelimiter,
                AngleOptions::withDecimalMark);
    }
}
