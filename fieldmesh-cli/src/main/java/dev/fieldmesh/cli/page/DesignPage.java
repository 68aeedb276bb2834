package dev.fieldmesh.cli.page;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.design.PlannedNetwork;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.support.Phrases;
import dev.fieldmesh.plan.Cost;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import java.util.List;

/** The page of {@code design}. */
public final class DesignPage {
    private DesignPage() {}

    public static Page of(PlannedNetwork design, List<String> remarks, long seed, Effort effort) {
        Topology network = design.network();
        Plan plan = design.plan();
        Page page = new Page(
                "design",
                "With this plan, " + Phrases.count(network.size(), "agent") + " can "
                        + (plan.goal() == Goal.AVERAGE ? "learn the exact sum" : "agree on one value") + " in "
                        + Phrases.count(plan.rounds(), "round") + ".",
                true);
        remarks.forEach(page::sentence);
        addCost(page, design, plan.cost(1), "Bits for each residue");
        plan.encoding()
                .ifPresent(range -> page.fact(
                        "Readings",
                        range.low().toPlainString() + " to " + range.high().toPlainString()));
        if (RunFigures.fits(page, plan)) {
            RunFigures.addRandomRun(page, new Picture(network, design.core(), plan), plan, seed, effort);
            page.add(Sparsity.of("Weights", plan, true));
            if (Transitions.fits(plan)) {
                Transitions.addTo(page, plan, null);
            }
        }
        return page;
    }

    static void addCost(Page page, PlannedNetwork design, Cost cost, String bits) {
        page.fact("Rounds", Phrases.number(cost.rounds()))
                .fact("Lower bound", Phrases.number(design.roundsLowerBound()))
                .fact("Messages", Phrases.number(cost.messages()))
                .fact(bits, Phrases.number(cost.bits()))
                .fact("Method", design.plan().method())
                .fact("Prime", Long.toString(design.plan().field().prime()));
    }
}
