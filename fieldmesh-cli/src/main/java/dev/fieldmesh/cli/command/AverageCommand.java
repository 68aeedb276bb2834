package dev.fieldmesh.cli.command;

import dev.fieldmesh.AverageOptions;
import dev.fieldmesh.AverageRun;
import dev.fieldmesh.Fieldmesh;
import dev.fieldmesh.aggregate.Answer;
import dev.fieldmesh.cli.page.AveragePage;
import dev.fieldmesh.cli.report.AverageView;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.readings.AveragesFile;
import dev.fieldmesh.io.readings.ReadingsTable;
import dev.fieldmesh.plan.Goal;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "average",
        header = "The exact sum, mean and other statistics of each column, as every agent comes to know them.",
        footer = {
            "  fieldmesh average examples/greenhouse/links.csv examples/greenhouse/readings.csv",
            "  fieldmesh average examples/greenhouse/links.csv examples/greenhouse/log.csv --take all --interval 1h --csv",
            "  fieldmesh average backbone.graphml load.csv --stats deviation,median,p95 --histogram 0,50,100",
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

    @Option(
            names = "--weight-range",
            order = 13,
            paramLabel = "LOW..HIGH",
            description = "The weights to allow in --weight-column. One outside is an error.")
    @Nullable
    String weightRange;

    @Mixin
    StatisticsChoice statistics = new StatisticsChoice();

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

    @Mixin
    GroupChoice groups = new GroupChoice();

    @Option(
            names = "--max-groups",
            order = 49,
            paramLabel = "N",
            description = "Refuse more groups than this. Default: 10,000.")
    @Nullable
    Integer maxGroups;

    @Mixin
    CsvOutput csv = new CsvOutput();

    @Override
    @Nullable
    Double timeLimit() {
        return choice.limits.timeLimit;
    }

    @Override
    int answer(Terminal terminal) {
        AverageOptions options = choice.range()
                .applyTo(AverageOptions.defaults())
                .withDesign(choice.options(seed, terminal).withGoal(goal))
                .withStatistics(statistics.statistics())
                .withPrivacy(privacy.wanted)
                .withSkipUnknown(readingsInput.skipUnknown)
                .withLargestComponent(networkInput.largestComponent)
                .withSummation(transport.summation(terminal))
                .withEffort(effort(terminal))
                .withNotes(terminal.notes());
        if (weightRange != null) {
            List<BigDecimal> ends = RangeChoice.ends("--weight-range", weightRange);
            options = options.withWeightRange(ends.get(0), ends.get(1));
        }
        options = maxGroups == null ? options : options.withMaxGroups(maxGroups);
        ReadingsTable table = readingsInput.open(readingsArgument, groups, terminal);
        Topology network = networkInput.readWhole(networkArgument, table, seed, terminal);
        AverageRun run = groups.wanted() || readingsInput.rows.takesAll()
                ? Fieldmesh.average(network, table.rows(network), withPlan(options, terminal))
                : Fieldmesh.average(network, table.read(network), withPlan(options, terminal));
        terminal.requireNoAssumption();
        // A fit that has no solution is a sound no, where too few readings for a variance are only a gap.
        run.answers().acrossColumns().forEach(Answer::orElseThrow);
        if (report.wanted()) {
            report.write(AveragePage.of(run, groups.interval != null, effort(terminal)), terminal);
        }
        AverageView view = new AverageView(run);
        if (csv.wanted) {
            CsvOutput.print(terminal, writer -> AveragesFile.write(run, writer));
        } else {
            show(terminal, view::text, () -> view.json().put("assumptions", terminal.assumptions()));
        }
        return ExitCode.DONE;
    }

    /** The last step before the run, which may be long. */
    private AverageOptions withPlan(AverageOptions options, Terminal terminal) {
        terminal.requireNoAssumption();
        return planArgument == null
                ? options
                : options.withPlan(MatrixInput.read(planArgument, choice.prime, terminal));
    }
}
