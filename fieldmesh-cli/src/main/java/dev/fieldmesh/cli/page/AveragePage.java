package dev.fieldmesh.cli.page;

import dev.fieldmesh.AverageRun;
import dev.fieldmesh.aggregate.Average;
import dev.fieldmesh.aggregate.Averages;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.cli.report.AverageView;
import dev.fieldmesh.cli.report.GroupsView;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.support.Phrases;
import dev.fieldmesh.plan.Plan;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The page of {@code average}. */
public final class AveragePage {
    private static final int MOST_CHARTS = 3;

    private AveragePage() {}

    /** {@code byTime} is whether the last key of the groups is the start of an interval. */
    public static Page of(AverageRun run, boolean byTime, Effort effort) {
        Topology network = run.planned().network();
        Plan plan = run.planned().plan();
        Averages result = run.averages();
        List<Average> columns = result.columns();
        Page page = new Page("average", headline(network.size(), result), true);
        page.table(AverageView.rows(columns, AverageView.isWeighted(columns)));
        DesignPage.addCost(page, run.planned(), result.cost(), "Bits");
        if (run.passes() > 1) {
            page.fact("Passes", Phrases.number(run.passes()));
        }
        if (!run.groups().isEmpty()) {
            GroupFigures.add(page, new GroupsView(run.groups()), columns, byTime);
        }
        StatisticsFigures.add(
                page, run.answers(), plan.maskLinks().isPresent() ? names -> Stream.empty() : run::readings);
        if (!RunFigures.fits(page, plan)) {
            return page;
        }
        Picture picture = new Picture(network, run.planned().core(), plan);
        if (plan.maskLinks().isPresent()) {
            page.omit("The readings are private, so the figures show a trial run in their place.");
            RunFigures.addRandomRun(page, picture, plan, 1, effort);
            return page.add(Sparsity.of("Weights", plan, true));
        }
        addRun(page, picture, run, effort);
        return page.add(Sparsity.of("Weights", plan, true));
    }

    private static String headline(int agents, Averages result) {
        String start = "After " + Phrases.count(result.cost().rounds(), "round") + ", "
                + (agents == 1 ? "the one agent holds" : "all " + Phrases.number(agents) + " agents hold");
        Average first = result.columns().get(0);
        Optional<String> mean = first.mean()
                .map(exact -> AverageView.decimal(exact)
                        + (exact.denominator().equals(BigInteger.ONE) ? "." : " (" + exact + ")."));
        return result.columns().size() > 1
                ? start + " the exact means."
                        + mean.map(text -> " That of " + Phrases.quote(first.name()) + " is " + text)
                                .orElse("")
                : start + mean.map(text -> " the exact mean, " + text).orElse(" the result: there is no mean.");
    }

    private static void addRun(Page page, Picture picture, AverageRun result, Effort effort) {
        Plan plan = result.planned().plan();
        List<Average> columns = result.averages().columns();
        AverageRun.Replay run = result.replay(effort);
        // Without a mean there is nothing to show but residues.
        Optional<Progress> progress = columns.get(0).mean().map(mean -> new Progress(result, picture, effort));
        UnaryOperator<Figure> ofResidues = figure -> progress.isPresent() ? figure.withResidues() : figure;
        List<List<Average>> estimates = new ArrayList<>();
        Replay replay = new Replay(picture, plan, plan.rounds(), round -> {
            run.advanceTo(round);
            estimates.add(run.estimate(0));
            progress.ifPresent(frames -> frames.record(round, run));
            return run::value;
        });
        Figure network =
                replay.network(progress.map(frames -> frames.caption() + " ").orElse("")
                        + "A residue is what an agent really stores"
                        + (run.width() > 1
                                ? "; the one shown is the first of " + Phrases.number(run.width())
                                        + (!result.groups().isEmpty()
                                                ? " that sum all rows. Those of the groups travel beside them."
                                                : " that travel side by side.")
                                : "."));
        page.add(progress.map(frames -> frames.addTo(network)).orElse(network));
        progress.ifPresent(frames -> page.add(frames.chart(replay.rounds()).widenedIf(true)));
        page.add(ofResidues.apply(replay.disagreement().widenedIf(Math.min(MOST_CHARTS, columns.size()) % 2 == 0)));
        for (int column = 0; column < Math.min(MOST_CHARTS, columns.size()); column++) {
            int index = column;
            page.add(ofResidues.apply(new Chart(
                            "Running estimate of "
                                    + Phrases.quote(columns.get(column).name()),
                            "Mean",
                            replay.rounds())
                    .line(
                            "Estimate",
                            estimates.stream()
                                    .mapToDouble(estimate -> mean(estimate.get(index)))
                                    .toArray())
                    .reference("Exact mean", mean(columns.get(column)), estimates.size())
                    .followingPlayer()
                    .figure("What agent " + picture.mention(plan.agents().get(0))
                            + " would answer if it stopped early. Only the last round's answer is promised."
                            + (column == MOST_CHARTS - 1 && columns.size() > MOST_CHARTS
                                    ? " Later columns are not drawn."
                                    : ""))));
        }
    }

    private static double mean(Average column) {
        return column.mean()
                .map(mean -> mean.toDecimal(MathContext.DECIMAL64).doubleValue())
                .orElse(Double.NaN);
    }
}
