package dev.fieldmesh.cli.page;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.cli.report.TrajectoryView;
import dev.fieldmesh.io.support.Phrases;
import dev.fieldmesh.plan.Plan;

/** The page of {@code simulate}. */
public final class SimulatePage {
    private SimulatePage() {}

    public static Page of(TrajectoryView view, Effort effort) {
        Plan plan = view.plan();
        Page page = new Page("simulate", view.headline(), view.agreedAt().isPresent())
                .fact("Agents", Phrases.number(plan.agents().size()))
                .fact("Rounds run", Phrases.number(view.last()))
                .fact("Prime", Long.toString(plan.field().prime()));
        if (RunFigures.fits(page, plan)) {
            long[] start = view.trajectory().states(0, 0).iterator().next();
            RunFigures.addRun(
                    page,
                    RunFigures.picture(plan),
                    plan,
                    view.last(),
                    RunFigures.from(plan, start, effort),
                    "What each agent holds in its own register.");
            Transitions.addTo(page, plan, start);
            page.add(Sparsity.of("Weights", plan, true));
        }
        return page;
    }
}
