package dev.fieldmesh.analysis;

import dev.fieldmesh.analysis.internal.Roots;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.plan.GivenWeights;
import dev.fieldmesh.plan.Plan;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A {@link Verdict} on some weights, with what follows from it for the plan that holds them. Immutable. */
public final class Analysis {
    private enum Question {
        PLAN,
        MATRIX,
        DELAYS,
        SWITCHING
    }

    private final Plan plan;
    private final Verdict verdict;
    private final Question question;

    private Analysis(Plan plan, Verdict verdict, Question question) {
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
                weights.plan(), Check.of(weights.plan(), options), weights.bare() ? Question.MATRIX : Question.PLAN);
    }

    /**
     * Judges weights under fixed delays on some links. A delay on a link that the weights do not use has no effect.
     *
     * @throws BadInputException for a schedule, a delay that is given twice or names no agent, or weights that are too
     *     many to judge as the options ask
     * @throws NoAnswerException if the effort is exhausted
     */
    public static Analysis withDelays(GivenWeights weights, List<Delay> delays, CheckOptions options) {
        return new Analysis(weights.plan(), Check.withDelays(weights.plan(), delays, options), Question.DELAYS);
    }

    /**
     * Judges switching among several weights, when each round may use any of them.
     *
     * @throws BadInputException if there are none, one is a schedule, or they differ in size or prime, or have more
     *     than 512 rows
     * @throws NoAnswerException if the effort is exhausted, or one matrix can undo an agreement in any round and no
     *     order that fails for ever was found
     */
    public static Analysis switching(List<GivenWeights> weights, CheckOptions options) {
        Verdict verdict =
                Check.switchingPlans(weights.stream().map(GivenWeights::plan).toList(), options);
        return new Analysis(weights.get(0).plan(), verdict, Question.SWITCHING);
    }

    /** The plan that was judged; for switching, the first. */
    public Plan plan() {
        return plan;
    }

    /** Whether the agents agree, when, and on what. */
    public Verdict verdict() {
        return verdict;
    }

    /** Whether they agree on a fixed value that depends on the start. */
    public boolean reachesConsensus() {
        return verdict instanceof Verdict.Agrees agrees && agrees.isConsensus();
    }

    /**
     * The agents that reach all others through weights that are not 0, in ascending order; absent for switching. They
     * are worked out on each call.
     */
    public Optional<List<Long>> roots() {
        return question == Question.SWITCHING ? Optional.empty() : Optional.of(Roots.of(plan));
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
