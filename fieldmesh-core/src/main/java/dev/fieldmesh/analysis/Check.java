package dev.fieldmesh.analysis;

import dev.fieldmesh.analysis.internal.Roots;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.LongList;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import dev.fieldmesh.plan.internal.Plans;
import dev.fieldmesh.simulation.internal.DelayQueues;
import dev.fieldmesh.simulation.internal.LinearSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Verdicts on matrices and plans of any size. For the paper's three tests, see {@link Algebra}. */
public final class Check {
    private Check() {}

    /**
     * Whether repeating the matrix brings every start state to agreement, when, and on what.
     *
     * @throws BadInputException if the matrix is too large to run, or for the certainty that the options ask for
     * @throws dev.fieldmesh.base.NoAnswerException if the effort is exhausted
     */
    public static Verdict of(Matrix matrix, CheckOptions options) {
        return of(Plans.bare(matrix), options);
    }

    /**
     * What the plan's weights do, whatever the plan claims. The rounds are those after which the agents' own
     * registers agree, when further registers start at 0. A product of consensus plans is judged by its factors.
     *
     * @throws BadInputException if the plan is too large to run, or for the certainty that the options ask for
     * @throws dev.fieldmesh.base.NoAnswerException if the effort is exhausted
     */
    public static Verdict of(Plan plan, CheckOptions options) {
        if (plan.rule() instanceof Rule.Product product && !plan.listsInputScale()) {
            List<Verdict.Agrees> factors = new ArrayList<>();
            for (Plan factor : product.factors()) {
                if (of(factor, options) instanceof Verdict.Agrees agrees && agrees.isConsensus()) {
                    factors.add(agrees);
                }
            }
            if (factors.size() == product.factors().size()) {
                return ofProduct(plan, factors);
            }
        }
        return StateSampling.judge(LinearSystem.of(plan), options);
    }

    /**
     * With fixed delays on some links. Before round 0, every agent is taken to have held its start value.
     *
     * @throws BadInputException if a delay is given twice or names no agent, or the matrix is too large to judge as the
     *     options ask
     * @throws dev.fieldmesh.base.NoAnswerException if the effort is exhausted
     */
    public static Verdict withDelays(Matrix matrix, List<Delay> delays, CheckOptions options) {
        return withDelays(Plans.bare(matrix), delays, options);
    }

    /**
     * As for a matrix. A delay applies to every register that crosses its link.
     *
     * @throws BadInputException for a schedule, and as for a matrix
     * @throws dev.fieldmesh.base.NoAnswerException if the effort is exhausted
     */
    public static Verdict withDelays(Plan plan, List<Delay> delays, CheckOptions options) {
        return StateSampling.judge(system(List.of(plan), delays), options);
    }

    /**
     * Whether every order of these matrices agrees, when each round may use any of them. Certain; up to 512 rows.
     * They agree only if one round is late enough for all orders; see {@link Analysis#disagreesAt}.
     *
     * @throws BadInputException if there are none, or they differ in size or prime, or have more than 512 rows
     * @throws dev.fieldmesh.base.NoAnswerException if the effort is exhausted
     */
    public static Verdict switching(List<? extends Matrix> matrices, CheckOptions options) {
        return switchingPlans(matrices.stream().map(Plans::bare).toList(), options);
    }

    /**
     * As for matrices, with further registers starting at 0. The first plan's input scales apply.
     *
     * @throws BadInputException if one is a schedule, and as {@link #switching} does
     * @throws dev.fieldmesh.base.NoAnswerException as {@link #switching} does
     */
    public static Verdict switchingPlans(List<Plan> plans, CheckOptions options) {
        return Switching.judge(system(plans, List.of()), options).verdict();
    }

    /** The agents that reach all others through weights that are not 0. Only they can have a share in the result. */
    public static List<Integer> roots(Matrix matrix) {
        return Roots.of(Plans.bare(matrix)).stream().map(Long::intValue).toList();
    }

    static LinearSystem system(List<Plan> plans, List<Delay> delays) {
        return LinearSystem.of(
                plans,
                delays.stream()
                        .map(delay -> new DelayQueues.Lag(delay.from(), delay.to(), delay.rounds()))
                        .toList());
    }

    private static Verdict ofProduct(Plan plan, List<Verdict.Agrees> factors) {
        List<Long> pi = LongList.view(plan.registers(), register -> {
            long share = 1;
            int rest = register;
            for (int i = factors.size() - 1; i >= 0; i--) {
                List<Long> part = factors.get(i).pi();
                share = plan.field().multiply(share, part.get(rest % part.size()));
                rest /= part.size();
            }
            return share;
        });
        OptionalInt uneven = IntStream.range(0, factors.size())
                .filter(i -> factors.get(i).kind() != Verdict.Kind.AVERAGE)
                .findFirst();
        String reason = uneven.isEmpty()
                ? ""
                : "Factor " + (uneven.getAsInt() + 1) + " is at fault. "
                        + factors.get(uneven.getAsInt()).reason();
        // The product's verdict is wrong only if that of its slowest or failing factor is.
        return new Verdict.Agrees(
                uneven.isEmpty() ? Verdict.Kind.AVERAGE : Verdict.Kind.CONSENSUS,
                factors.stream().mapToInt(Verdict.Agrees::rounds).max().orElseThrow(),
                pi,
                reason,
                factors.stream().mapToDouble(Verdict.Agrees::errorBound).max().orElseThrow());
    }
}
