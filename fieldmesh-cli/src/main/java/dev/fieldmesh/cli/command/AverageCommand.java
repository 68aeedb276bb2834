package dev.fieldmesh.cli.command;

import dev.fieldmesh.aggregate.Averages;
import dev.fieldmesh.aggregate.internal.Assignment;
import dev.fieldmesh.aggregate.internal.Averaging;
import dev.fieldmesh.analysis.internal.Verifier;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.cli.page.AveragePage;
import dev.fieldmesh.cli.report.AverageView;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.design.Design;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.design.internal.Designer;
import dev.fieldmesh.design.internal.MeasuredNetwork;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.Connectivity;
import dev.fieldmesh.plan.Encoding;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "average",
        header = "The exact sum and mean of each column, as every agent comes to know them.",
        footer = {
            "  fieldmesh average examples/greenhouse/links.csv examples/greenhouse/readings.csv",
            "  fieldmesh average backbone.graphml load.csv --column traffic --method fold --json",
            "  fieldmesh average backbone.graphml load.csv --plan plan.json"
        })
final class AverageCommand extends ReportingSubcommand {
    @Parameters(index = "0", paramLabel = "NETWORK", description = NetworkInput.DESCRIPTION)
    String networkArgument = "";

    @Parameters(index = "1", paramLabel = "READINGS", description = ReadingsInput.DESCRIPTION)
    String readingsArgument = "";

    @Option(
            names = "--plan",
            order = 1,
            paramLabel = "MATRIX",
            description = "Use these weights: a plan, or with --prime a bare matrix in the network's order of agents.")
    @Nullable
    String planArgument;

    @Option(names = "--goal", order = 2, paramLabel = "GOAL", description = "Only average, the default, gives a mean.")
    Goal goal = Goal.AVERAGE;

    @Mixin
    PlanChoice choice = new PlanChoice();

    @Mixin
    PrivacyChoice privacy = new PrivacyChoice();

    @Mixin
    TransportChoice transport = new TransportChoice();

    @Mixin
    NetworkInput networkInput = new NetworkInput();

    @Mixin
    ReadingsInput readingsInput = new ReadingsInput();

    @Override
    int answer(Terminal terminal) {
        if (goal != Goal.AVERAGE) {
            throw new BadInputException(
                    "Under the goal consensus, readings need not count equally, so there is no mean. Leave out --goal, or use `design --goal consensus`.");
        }
        DesignOptions options = choice.options(seed, terminal);
        if (planArgument != null && options.method() != Method.AUTO) {
            throw new BadInputException("--plan gives the weights, so " + (choice.fastest ? "--fastest" : "--method")
                    + " has nothing to design. Leave out one of them.");
        }
        Topology whole = networkInput.readWhole(networkArgument, seed, terminal);
        Topology network = networkInput.kept(whole, terminal);
        Assignment rows = readingsInput.read(readingsArgument, whole, network, terminal);
        MatrixInput given = planArgument == null ? null : MatrixInput.read(planArgument, choice.prime, terminal);
        Encoding declared = choice.encoding(rows, readingsInput.weighted());
        Encoding planned = given == null ? null : given.plan().encoding().orElse(null);
        Averaging averaging =
                new Averaging(rows, readingsInput.weighted(), declared == null ? planned : declared, terminal::note);
        Connectivity.obstacle(network, true).ifPresent(reason -> {
            throw NoAnswerException.impossible(reason);
        });
        options.field().ifPresent(averaging::requireFits);
        Design.Found design = given == null
                ? Designer.design(network, options, OptionalLong.of(averaging.smallestPrime()))
                        .orElseThrow()
                : verified(given, network, effort(terminal));
        if (options.method() == Method.CLASSIC) {
            design.remarks().forEach(terminal::note);
        }
        boolean rangeDeclared =
                !readingsInput.weighted() && (choice.range != null || (declared == null && planned != null));
        Plan plan = privacy.applyTo(design.plan(), network, rangeDeclared, terminal);
        Averages result = averaging.run(plan, transport.summation(terminal), effort(terminal));
        if (report.wanted()) {
            report.write(AveragePage.of(network, design, plan, averaging, result, effort(terminal)), terminal);
        }
        AverageView view = new AverageView(network, plan, design.roundsLowerBound(), result);
        show(terminal, view::text, view::json);
        return ExitCode.DONE;
    }

    private Design.Found verified(MatrixInput given, Topology network, Effort effort) {
        Plan plan = given.fittedTo(network);
        if (given.bare()) {
            plan = Verifier.averagingPlan(plan.matrix().orElseThrow(), plan.agents(), seed, effort);
        } else {
            Verifier.requireAverages(plan, seed, effort);
        }
        return new MeasuredNetwork(network, effort).found(plan);
    }
}
