package dev.fieldmesh.cli.command;

import dev.fieldmesh.cli.page.PosePage;
import dev.fieldmesh.cli.report.PoseView;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.plan.GivenWeights;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.pose.Headings;
import dev.fieldmesh.pose.Measurements;
import dev.fieldmesh.pose.PoseOptions;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "pose",
        header = "Which way each camera faces, from headings measured between neighbours.",
        footer = {
            "  fieldmesh pose examples/cameras/courtyard.csv --anchor gate=90",
            "  fieldmesh pose examples/cameras/corridor.g2o -o corrected.g2o",
            "  fieldmesh pose --generate grid:10x10 --noise 2",
            "  fieldmesh pose --generate --weights examples/paper/cameras-1024.json --no-refine --trace"
        })
final class PoseCommand extends ReportingSubcommand {
    @Parameters(index = "0", arity = "0..1", paramLabel = "MEASUREMENTS", description = PoseInput.DESCRIPTION)
    @Nullable
    String measurementsArgument;

    @Option(names = "--trace", order = 2, description = "Show the error after each round of the paper's algorithm.")
    boolean trace;

    @Option(
            names = "--predict",
            order = 3,
            description = "Show the error that the paper's Theorem 6.4 predicts on each link, beside that of the run.")
    boolean predict;

    @Mixin
    CsvOutput csv = new CsvOutput();

    @Mixin
    PoseOutput output = new PoseOutput();

    @Mixin
    PoseChoice choice = new PoseChoice();

    @Mixin
    PoseInput input = new PoseInput();

    @Mixin
    TimeLimit limit = new TimeLimit();

    @Override
    @Nullable
    Double timeLimit() {
        return limit.seconds;
    }

    @Override
    int answer(Terminal terminal) {
        Optional<GivenWeights> weights = choice.weights(terminal);
        PoseOptions options = choice.options(weights, terminal);
        PoseInput.Read read = input.read(measurementsArgument, weights, options.field(), seed, terminal);
        Measurements measurements = read.source().measurements();
        Consumer<PoseView> files = output.prepare(measurementsArgument, read.source(), terminal);
        PoseOptions fitted = choice.fitted(options, weights, measurements, input.options(terminal), terminal);
        terminal.requireNoAssumption();
        Headings headings = Headings.of(measurements, fitted);
        PoseView view = new PoseView(headings, read.scene(), trace, predict ? headings.settledErrors() : List.of());
        view.warnings(options.tolerance()).forEach(terminal::warn);
        files.accept(view);
        if (report.wanted()) {
            Plan plan =
                    weights.map(given -> given.fittedTo(view.network()).plan()).orElse(null);
            report.write(PosePage.of(view, plan, view.warnings(options.tolerance())), terminal);
        }
        if (csv.wanted) {
            CsvOutput.printRows(terminal, view.csv());
        } else {
            show(terminal, view::text, () -> view.json().put("assumptions", terminal.assumptions()));
        }
        return ExitCode.DONE;
    }
}
