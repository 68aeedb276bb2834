package dev.fieldmesh.cli.page;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.io.support.Phrases;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.Simulation;
import dev.fieldmesh.simulation.Trajectory;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/** The figures of a plan that is run from one start state, within limits that keep a report quick. */
final class RunFigures {
    private static final long MOST_WEIGHTS = 30_000_000;
    private static final int MOST_MATRICES = 4;
    private static final long MOST_WORK = 3_000_000_000L;

    private RunFigures() {}

    /** Whether the plan is small enough to draw. If it is not, the page says so. */
    static boolean fits(Page page, Plan plan) {
        boolean fits = Math.max(plan.weightCount(), plan.registers()) <= MOST_WEIGHTS;
        if (!fits) {
            page.omit("The figures are left out: there are " + Phrases.count(plan.weightCount(), "weight") + " in "
                    + Phrases.count(plan.registers(), "row") + ", and up to " + Phrases.number(MOST_WEIGHTS)
                    + " are drawn.");
        }
        return fits;
    }

    /** Adds the network with its slider, the disagreement and one agent's value. */
    static void addRun(Page page, Picture picture, Plan plan, int rounds, Replay.Source source, String caption) {
        long work = plan.weightCount() / Math.max(1, plan.distinctRounds()) + 1;
        int affordable = (int) Math.min(rounds, MOST_WORK / work);
        if (affordable < rounds) {
            page.omit("The figures stop at round " + Phrases.number(affordable) + " of " + Phrases.number(rounds)
                    + ", as running on would take too long.");
        }
        Replay replay = new Replay(picture, plan, affordable, source);
        page.add(replay.network(caption)).add(replay.disagreement()).add(replay.firstAgent());
    }

    /** As above, for weights whose network is not known. {@code clause} begins the caption. */
    static void addRun(Page page, List<Plan> plans, Simulation run, int rounds, String clause, boolean delayed) {
        addRun(
                page,
                plans.size() == 1 ? picture(run.plan()) : new Picture(everyLink(plans, run.plan()), List.of(), null),
                run.plan(),
                rounds,
                Replay.of(run.trajectory().playback()),
                clause
                        + (delayed ? ", with the delays." : ".")
                        + (plans.size() > 1 ? " The matrices take turns, and the links of all are drawn." : ""));
    }

    static void addWeights(Page page, List<Plan> plans) {
        for (int index = 0; index < Math.min(MOST_MATRICES, plans.size()); index++) {
            page.add(Sparsity.of(
                    plans.size() == 1 ? "Weights" : "Weights of matrix " + (index + 1),
                    plans.get(index),
                    plans.size() == 1));
        }
        if (plans.size() > MOST_MATRICES) {
            page.omit("Weights are drawn for the first " + MOST_MATRICES + " of " + plans.size() + " matrices.");
        }
    }

    private static Topology everyLink(List<Plan> plans, Plan shown) {
        TopologyBuilder links = Topology.builder(shown.agents());
        for (Plan plan : plans) {
            IntUnaryOperator agent = plan.agents().size() == shown.agents().size() ? plan::owner : register -> register;
            plan.forEachWeight(
                    0, (row, column, weight) -> links.link(agent.applyAsInt(column), agent.applyAsInt(row), true));
        }
        return links.build();
    }

    static void addRandomRun(Page page, Picture picture, Plan plan, long seed, Effort effort) {
        addRun(
                page,
                picture,
                plan,
                plan.rounds(),
                from(plan, randomStart(plan, seed), effort),
                "A trial run from random values, the same as in fieldmesh simulate.");
    }

    /** {@code start} has a residue for each agent or for each register. */
    static Replay.Source from(Plan plan, long[] start, Effort effort) {
        return Replay.of(Trajectory.of(plan, start, effort).playback());
    }

    /** The state from which {@code simulate} starts when it is given none. */
    static long[] randomStart(Plan plan, long seed) {
        return new SplittableRandom(seed)
                .longs(plan.agents().size(), 0, plan.field().prime())
                .toArray();
    }

    /** The picture of a plan whose network is not known, from the links that it uses. */
    static Picture picture(Plan plan) {
        return new Picture(plan.links(), List.of(), plan);
    }
}
