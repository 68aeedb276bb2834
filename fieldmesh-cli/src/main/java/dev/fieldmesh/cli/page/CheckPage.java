package dev.fieldmesh.cli.page;

import dev.fieldmesh.analysis.Verdict;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.cli.report.AlgebraView;
import dev.fieldmesh.cli.report.VerdictView;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.plan.GivenWeights;
import dev.fieldmesh.plan.Plan;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** The page of {@code check}. */
public final class CheckPage {
    private static final int MOST_MATRICES = 4;
    private static final int ROUNDS_WITHOUT_AGREEMENT = 12;

    private CheckPage() {}

    /** {@code plans} has more than one entry for switching. */
    public static Page of(
            VerdictView view,
            List<Plan> plans,
            @Nullable AlgebraView algebra,
            boolean delayed,
            long seed,
            Effort effort) {
        Verdict verdict = view.verdict();
        Page page = new Page("check", headline(view), verdict instanceof Verdict.Agrees agrees && agrees.isConsensus())
                .sentence(verdict.reason())
                .facts(view.facts());
        view.fault().ifPresent(fault -> page.warning("The plan does not keep its own claims: " + fault + "."));
        if (algebra != null) {
            page.addLines(algebra.full() ? "The paper's tests" : "Algebra", algebra.text());
        }
        if (!plans.stream().allMatch(plan -> RunFigures.fits(page, plan))) {
            return page;
        }
        Plan first = plans.get(0);
        if (delayed) {
            page.omit("No run is drawn, since it would lack the delays that the verdict is about.");
        } else {
            if (plans.size() == 1) {
                Transitions.addTo(page, first, null);
            } else if (first.registers() > first.agents().size()) {
                page.sentence("Switching is judged over all registers, so each is drawn as an agent.");
            }
            addRun(page, verdict, plans.size() == 1 ? plans : overAllRegisters(plans), seed, effort);
        }
        for (int index = 0; index < Math.min(MOST_MATRICES, plans.size()); index++) {
            page.add(Sparsity.of(
                    plans.size() == 1 ? "Weights" : "Weights of matrix " + (index + 1),
                    plans.get(index),
                    plans.size() == 1));
        }
        if (plans.size() > MOST_MATRICES) {
            page.omit("Weights are drawn for the first " + MOST_MATRICES + " of " + plans.size() + " matrices.");
        }
        return page;
    }

    private static String headline(VerdictView view) {
        String headline = view.headline().replaceFirst("^none", "no consensus");
        return Character.toUpperCase(headline.charAt(0)) + headline.substring(1);
    }

    private static List<Plan> overAllRegisters(List<Plan> plans) {
        return plans.stream()
                .map(plan -> plan.registers() == plan.agents().size()
                        ? plan
                        : GivenWeights.of(plan.matrix().orElseThrow()).plan())
                .toList();
    }

    private static void addRun(Page page, Verdict verdict, List<Plan> plans, long seed, Effort effort) {
        Plan first = plans.get(0);
        long[] start = RunFigures.randomStart(first, seed);
        List<Plan> turns = plans;
        String caption = "A trial run from random values";
        int rounds;
        if (verdict instanceof Verdict.Agrees agrees) {
            rounds = agrees.rounds() + (first.matrix().isPresent() ? 1 : 0);
        } else {
            Verdict.Never never = (Verdict.Never) verdict;
            start = never.witness().stream().mapToLong(Long::longValue).toArray();
            turns = never.order().isEmpty()
                    ? plans
                    : never.order().stream().map(plans::get).toList();
            caption = "The run from the witness, which never comes to stay agreed";
            rounds = first.matrix().isPresent() ? Math.max(ROUNDS_WITHOUT_AGREEMENT, 2 * turns.size()) : first.rounds();
        }
        if (plans.size() == 1) {
            RunFigures.addRun(
                    page,
                    RunFigures.picture(first),
                    first,
                    rounds,
                    RunFigures.from(first, start, effort),
                    caption + ".");
        } else {
            RunFigures.addRun(
                    page,
                    new Picture(everyLink(plans), List.of(), null),
                    first,
                    rounds,
                    new Turns(turns, start, effort),
                    caption + ", with the matrices taking turns and the links of all drawn.");
        }
    }

    private static Topology everyLink(List<Plan> plans) {
        TopologyBuilder links = Topology.builder(plans.get(0).agents());
        for (Plan plan : plans) {
            plan.forEachWeight(0, (row, column, weight) -> links.link(plan.owner(column), plan.owner(row), true));
        }
        return links.build();
    }

    /** Applies the matrices one after another, again and again. */
    private static final class Turns implements Replay.Source {
        private final List<Plan> plans;
        private final Effort effort;
        private long[] state;
        private int done;

        Turns(List<Plan> plans, long[] start, Effort effort) {
            this.plans = plans;
            this.effort = effort;
            state = Arrays.copyOf(start, plans.get(0).registers());
        }

        @Override
        public IntToLongFunction at(int round) {
            for (; done < round; done++) {
                effort.checkpoint("drawing the report", done, 0);
                state = plans.get(done % plans.size())
                        .matrix()
                        .orElseThrow()
                        .expanded()
                        .times(state);
            }
            return agent -> state[agent];
        }
    }
}
