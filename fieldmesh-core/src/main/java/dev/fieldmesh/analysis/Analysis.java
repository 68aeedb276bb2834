package dev.fieldmesh.analysis;

import dev.fieldmesh.analysis.internal.Roots;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.plan.GivenWeights;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.internal.LinearSystem;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A {@link Verdict} on some weights, with what follows from it for the plan that holds them. Immutable. */
public final class Analysis {
    private enum Question {
        PLAN,
        MATRIX,
        DELAYS,
        ORDER,
        SWITCHING
    }

    private final Plan plan;
    private final Verdict verdict;
    private final Question question;
    private final boolean late;
    private final long seed;

    private Analysis(Plan plan, Verdict verdict, Question question, boolean late, CheckOptions options) {
        this.late = late;
        seed = options.seed();
        this.plan = plan;
        this.verdict = verdict;
        this.question = question;
    }

    /**
     * Judges one plan or matrix.
     *
     * @throws BadInputException if the weights are too many for the certainty that the options ask for
     * @throws NoAnswerException if the effort is exhausted
     */
    public static Analysis of(GivenWeights weights, CheckOptions options) {
        return new Analysis(
                weights.plan(),
                Check.of(weights.plan(), options),
                weights.bare() ? Question.MATRIX : Question.PLAN,
                false,
                options);
    }

    /**
     * Judges weights under fixed delays on some links. A delay on a link that the weights do not use has no effect.
     *
     * @throws BadInputException for a schedule, a delay that is given twice or names no agent, or weights that are too
     *     many to judge as the options ask
     * @throws NoAnswerException if the effort is exhausted
     */
    public static Analysis withDelays(GivenWeights weights, List<Delay> delays, CheckOptions options) {
        return new Analysis(
                weights.plan(), Check.withDelays(weights.plan(), delays, options), Question.DELAYS, false, options);
    }

    /**
     * Judges switching among several weights, when each round may use any of them.
     *
     * @throws BadInputException if there are none, one is a schedule, or they differ in size or prime, or have more
     *     than 512 rows
     * @throws NoAnswerException if the effort is exhausted
     */
    public static Analysis switching(List<GivenWeights> weights, CheckOptions options) {
        return switching(weights, List.of(), options);
    }

    /**
     * Judges switching under fixed delays, which are the same whichever weights a round uses.
     *
     * @throws BadInputException as without delays, where each delayed value counts as a row; or for a delay that is
     *     given twice or names no agent
     * @throws NoAnswerException if the effort is exhausted
     */
    public static Analysis switching(List<GivenWeights> weights, List<Delay> delays, CheckOptions options) {
        LinearSystem system =
                Check.system(weights.stream().map(GivenWeights::plan).toList(), delays);
        Switching.Finding finding = Switching.judge(system, options);
        return new Analysis(system.original(), finding.verdict(), Question.SWITCHING, finding.late(), options);
    }

    /**
     * Judges one order of several weights that is repeated for ever, at any size. No matrix need agree on its own.
     *
     * @param order the weights to use in turn, counted from 0
     * @param delays may be empty
     * @throws BadInputException if the order is empty or names no weights, the weights cannot take turns, a delay is
     *     given twice or names no agent, or the weights are too many to judge as the options ask
     * @throws NoAnswerException if the effort is exhausted
     */
    public static Analysis inOrder(
            List<GivenWeights> weights, List<Integer> order, List<Delay> delays, CheckOptions options) {
        LinearSystem system = Check.system(
                        weights.stream().map(GivenWeights::plan).toList(), delays)
                .inOrder(order);
        Verdict verdict = StateSampling.judge(system, options);
        return new Analysis(
                system.original(),
                verdict instanceof Verdict.Never never
                        ? new Verdict.Never(never.reason(), never.witness(), List.copyOf(order))
                        : verdict,
                Question.ORDER,
                false,
                options);
    }

    /** The plan that was judged; of several, the first, or the one with the first turn. */
    public Plan plan() {
        return plan;
    }

    /** Whether the agents agree, when, and on what. */
    public Verdict verdict() {
        return verdict;
    }

    /**
     * Present where switching fails, but no order was found that fails for ever. The witness and its order then make
     * the agents differ in this round. It is past the number of registers, which proves that other orders make them
     * differ later than any round.
     */
    public OptionalInt disagreesAt() {
        return late && verdict instanceof Verdict.Never never
                ? OptionalInt.of(never.order().size())
                : OptionalInt.empty();
    }

    /** The seed from which a simulation starts at the witness, if that was drawn at random. It names a long one. */
    public OptionalLong witnessSeed() {
        if (!(verdict instanceof Verdict.Never never)) {
            return OptionalLong.empty();
        }
        long[] witness = never.witness().stream()
                .limit(plan.agents().size())
                .mapToLong(Long::longValue)
                .toArray();
        return LongStream.range(0, StateSampling.states(plan.field()))
                .map(index -> seed + index)
                .filter(candidate -> Arrays.equals(witness, LinearSystem.randomStart(plan, candidate)))
                .findFirst();
    }

    /** Whether they agree on a fixed value that depends on the start. */
    public boolean reachesConsensus() {
        return verdict instanceof Verdict.Agrees agrees && agrees.isConsensus();
    }

    /**
     * The agents that reach all others through weights that are not 0, in ascending order; absent for several
     * matrices. They
     * are worked out on each call.
     */
    public Optional<List<Long>> roots() {
        return question == Question.SWITCHING || question == Question.ORDER
                ? Optional.empty()
                : Optional.of(Roots.of(plan));
    }

    /** A clause that says how a plan breaks its own claims, if it does. A bare matrix claims nothing. */
    public Optional<String> brokenClaim() {
        return question == Question.PLAN ? Claims.fault(plan, verdict) : Optional.empty();
    }

    /** The plan with the goal, rounds and scale that were found; present if its weights alone reach consensus. */
    public Optional<Plan> correctedPlan() {
        return reachesConsensus() && (question == Question.PLAN || question == Question.MATRIX)
                ? Optional.of(Claims.corrected(plan, (Verdict.Agrees) verdict))
                : Optional.empty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Analysis that
                && question == that.question
                && plan.equals(that.plan)
                && verdict.equals(that.verdict);
    }

    @Override
    public int hashCode() {
        return Objects.hash(plan, question);
    }

    @Override
    public String toString() {
        return "Analysis["
                + (verdict instanceof Verdict.Agrees agrees
                        ? Words.of(agrees.kind()) + " after " + Words.count(agrees.rounds(), "round")
                        : "no agreement")
                + "]";
    }
}
