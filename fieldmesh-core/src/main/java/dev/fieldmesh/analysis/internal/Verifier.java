package dev.fieldmesh.analysis.internal;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import dev.fieldmesh.plan.internal.Plans;
import dev.fieldmesh.simulation.internal.Influence;
import dev.fieldmesh.simulation.internal.Run;
import dev.fieldmesh.simulation.internal.Settling;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The one judge of plans. It trusts nothing that a plan says about itself. */
public final class Verifier {
    private Verifier() {}

    /**
     * Says how the plan breaks its claims, if it does. That the first agent ends at the sum is checked exactly. That
     * all agents agree with it is checked on random values, which miss a fault with probability below 2^-64.
     */
    public static Optional<String> fault(Plan plan, long seed, Effort effort) {
        if (plan.rule() instanceof Rule.Product product
                && !plan.listsInputScale()
                && followsFromFactors(plan, product, seed, effort)) {
            return Optional.empty();
        }
        PrimeField field = plan.field();
        // A stream apart from the designers', so that no plan is judged on the values that selected it.
        SplittableRandom random = new SplittableRandom(~seed).split();
        int size = plan.agents().size();
        for (int left = Run.columnsForCertainty(field); left > 0; left -= Run.batchWidth(plan)) {
            Run run = Run.fromReadings(
                    plan, Math.min(left, Run.batchWidth(plan)), (agent, column) -> random.nextLong(field.prime()));
            if (run.advanceTo(plan.rounds(), effort, "verifying the plan").disagreeingColumn(size) >= 0) {
                return Optional.of("the agents do not agree after its " + Words.count(plan.rounds(), "round"));
            }
        }
        long[] shares = Influence.onFirstAgent(plan, plan.rounds(), effort);

        for (int agent = 0; agent < size; agent++) {
            long share = field.multiply(shares[agent], plan.inputScale(agent));

            long times = field.multiply(share, plan.outputScale());
            if (plan.goal() == Goal.AVERAGE && times != 1) {
                return Optional.of("its result counts the reading of "
                        + Words.quote(plan.agents().get(agent)) + " " + times + " times mod " + field.prime()
                        + ", and not once");
            }
        }
        return plan.goal() == Goal.CONSENSUS && Arrays.stream(shares, 0, size).allMatch(share -> share == 0)
                ? Optional.of("its agents end at 0 whatever they start with")
                : Optional.empty();
    }

    /** Throws a {@link NoAnswerException} unless the plan gives every agent the sum. */
    public static void requireAverages(Plan plan, long seed, Effort effort) {
        Optional<String> fault = plan.goal() == Goal.AVERAGE
                ? fault(plan, seed, effort)
                : Optional.of("its goal is consensus, in which readings need not count equally");
        if (fault.isPresent()) {
            throw NoAnswerException.impossible("The plan does not average: " + fault.get() + ". Design one that does.");
        }
    }

    /**
     * Returns the averaging plan of a bare matrix whose rows are these agents: the paper's Algorithm 1. Throws a
     * {@link NoAnswerException} with the reason if the matrix does not average.
     */
    public static Plan averagingPlan(Matrix matrix, List<String> agents, long seed, Effort effort) {
        PrimeField field = matrix.field();
        Optional<String> fault = unevenSum(matrix, "row").or(() -> unevenSum(matrix.transposed(), "column"));
        OptionalInt rounds = fault.isPresent()
                ? OptionalInt.empty()
                : Settling.rounds(matrix, matrix.size(), new SplittableRandom(seed), effort);
        if (rounds.isEmpty()) {
            throw NoAnswerException.impossible("The matrix does not average: "
                    + fault.orElse("from some start states its agents never agree") + ". Design weights that do.");
        }
        Plan plan = Plans.bare(matrix).toBuilder()
                .agents(agents)
                .goal(Goal.AVERAGE)
                .method("classic")
                .rounds(rounds.getAsInt())
                .outputScale(matrix.size() % field.prime())
                .build();
        requireAverages(plan, seed, effort);
        return plan;
    }

    /** Names the first row, counted from 1, that does not sum to 1. {@code noun} is what to call it. */
    public static Optional<String> unevenSum(Matrix matrix, String noun) {
        Run run = Run.fromRegisters(Plans.bare(matrix), 1, (register, column) -> 1);
        run.advance();
        return IntStream.range(0, matrix.size())
                .filter(row -> run.value(row, 0) != 1)
                .mapToObj(row -> noun + " " + (row + 1) + " sums to " + run.value(row, 0) + " mod "
                        + matrix.field().prime() + ", not to 1")
                .findFirst();
    }

    /** Judges a product by its factors alone, which is enough when each holds at the product's rounds. */
    private static boolean followsFromFactors(Plan plan, Rule.Product product, long seed, Effort effort) {
        long scale = 1;
        for (Plan factor : product.factors()) {
            scale = plan.field().multiply(scale, factor.outputScale());
            if (fault(factor.toBuilder().rounds(plan.rounds()).goal(plan.goal()).build(), seed, effort)
                    .isPresent()) {
                return false;
            }
        }
        return plan.goal() == Goal.CONSENSUS || scale == plan.outputScale();
    }
}
