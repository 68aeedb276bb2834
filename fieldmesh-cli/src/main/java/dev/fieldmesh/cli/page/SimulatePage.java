package dev.fieldmesh.cli.page;

import dev.fieldmesh.cli.report.TrajectoryView;
import dev.fieldmesh.io.support.Phrases;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.Simulation;
import java.util.List;

/** The page of {@code simulate}. */
public final class SimulatePage {
    private SimulatePage() {}

    /** {@code plans} are all that take turns. */
    public static Page of(TrajectoryView view, List<Plan> plans, boolean delayed) {
        Simulation run = view.run();
        Plan plan = run.plan();
        Page page = new Page("simulate", view.headline(), run.steadyAt().isPresent())
                .fact("Agents", Phrases.number(plan.agents().size()))
                .fact("Rounds run", Phrases.number(run.rounds()))
                .fact("Prime", Long.toString(plan.field().prime()));
        if (plans.stream().allMatch(each -> RunFigures.fits(page, each))) {
            RunFigures.addRun(page, plans, run, run.rounds(), "What each agent holds in its own register", delayed);
            if (plans.size() == 1 && !delayed) {
                Transitions.addTo(
                        page, plan, run.trajectory().states(0, 0).iterator().next());
            }
            RunFigures.addWeights(page, plans);
        }
        return page;
    }
}
