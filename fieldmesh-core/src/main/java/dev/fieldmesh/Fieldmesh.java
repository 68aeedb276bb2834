package dev.fieldmesh;

import dev.fieldmesh.aggregate.Averages;
import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.aggregate.Rows;
import dev.fieldmesh.analysis.CheckOptions;
import dev.fieldmesh.analysis.internal.Verifier;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.baseline.Contest;
import dev.fieldmesh.compare.CompareOptions;
import dev.fieldmesh.compare.Comparison;
import dev.fieldmesh.design.Design;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.PlannedNetwork;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.plan.GivenWeights;
import dev.fieldmesh.plan.Plan;
import java.util.stream.Stream;

/**
 * Designs plans and averages readings.
 *
 * <pre>{@code
 * Topology network = Generators.of("grid:2x2");
 * Readings readings = Readings.inOrder("level", List.of(ZERO, ONE, ONE, ONE));
 * Fraction mean = Fieldmesh.average(network, readings).columns().get(0).mean().orElseThrow(); // 3/4
 * }</pre>
 *
 * <p>Unusable input throws {@link BadInputException}. Sound input that has no answer throws {@link NoAnswerException}
 * from the methods that return a plan or a number.
 */
public final class Fieldmesh {
    private Fieldmesh() {}

    /**
     * A verified averaging plan with the fewest rounds that need no search, mod 2^31 - 1.
     *
     * @throws NoAnswerException unless every agent reaches every other
     */
    public static Plan design(Topology network) {
        return PlannedNetwork.design(network, DesignOptions.defaults()).plan();
    }

    /**
     * A verified plan, a proof that there is none, or what was tried. {@link PlannedNetwork#design} does the same, and
     * keeps remedies and exposure as data.
     *
     * @throws BadInputException if the options contradict each other, or the prime is too small for the range
     */
    public static Design design(Topology network, DesignOptions options) {
        try {
            PlannedNetwork planned = PlannedNetwork.design(network, options);
            return new Design.Found(
                    planned.plan(),
                    planned.roundsLowerBound(),
                    planned.core(),
                    Stream.concat(
                                    planned.remarks().stream().map(Message::toString),
                                    planned.exposure().stream().flatMap(exposure -> exposure.remarks().stream()))
                            .toList());
        } catch (NoAnswerException none) {
            String reason = none.problem().toString();
            return none.proved() ? new Design.Impossible(reason) : new Design.GaveUp(reason);
        }
    }

    /**
     * The verified averaging plan of a bare matrix, with its rounds and scale worked out and its agents numbered from 0.
     *
     * @throws NoAnswerException with the reason, if the matrix does not average
     */
    public static Plan plan(Matrix weights) {
        return verify(GivenWeights.of(weights), CheckOptions.defaults());
    }

    /**
     * As {@link #plan(Matrix)}, for a matrix whose rows are the network's agents in order.
     *
     * @throws BadInputException if the matrix has another size, or needs a link that the network lacks
     * @throws NoAnswerException with the reason, if the matrix does not average
     */
    public static Plan plan(Topology network, Matrix weights) {
        return PlannedNetwork.of(network, GivenWeights.of(weights), DesignOptions.defaults())
                .plan();
    }

    /**
     * Returns a plan that is seen to keep its claims: the given one, or the averaging plan of a bare matrix. A fault is
     * missed with probability below 2^-64. Of the options, the seed and effort apply.
     *
     * @throws NoAnswerException if a plan breaks its claims, a matrix does not average, or the effort is exhausted
     */
    public static Plan verify(GivenWeights weights, CheckOptions options) {
        Plan plan = weights.plan();
        if (weights.bare()) {
            return Verifier.averagingPlan(plan.matrix().orElseThrow(), plan.agents(), options.seed(), options.effort());
        }
        Verifier.fault(plan, options.seed(), options.effort()).ifPresent(fault -> {
            throw NoAnswerException.impossible("The plan does not do what it claims: " + fault + ". Design it again.");
        });
        return plan;
    }

    /**
     * Designs a plan mod the smallest prime that fits the readings, and runs it in memory. An agent without a reading
     * relays, and is left out of the count. Readings that carry weights give weighted means.
     *
     * @throws BadInputException if a row names no agent or the same one twice, or a weight is missing or negative
     * @throws NoAnswerException unless every agent reaches every other
     */
    public static Averages average(Topology network, Readings readings) {
        return average(network, readings, AverageOptions.defaults()).averages();
    }

    /**
     * Averages as the options say, and also returns the plan.
     *
     * @throws BadInputException if the readings do not suit the network, the range or the prime, or the options contradict each other
     * @throws NoAnswerException if no plan exists or was found, given weights do not average, or the time runs out
     */
    public static AverageRun average(Topology network, Readings readings, AverageOptions options) {
        return AveragePipeline.run(network, readings, options);
    }

    /**
     * Averages any number of rows for each agent. Each agent adds up its own first, and the sums of all groups travel side
     * by side in the same rounds. {@link AverageRun#groups} has their results.
     *
     * @throws BadInputException as for {@link Readings}, or if there are too many groups
     * @throws NoAnswerException as for {@link Readings}
     */
    public static AverageRun average(Topology network, Rows rows, AverageOptions options) {
        return AveragePipeline.run(network, rows, options);
    }

    /**
     * Verifies a plan and runs it in memory. Rows name its agents by their ids or labels.
     *
     * @throws BadInputException if the readings do not suit the plan's agents, range or prime
     * @throws NoAnswerException if the plan does not average
     */
    public static Averages average(Plan plan, Readings readings) {
        return AveragePipeline.run(plan, readings);
    }

    /**
     * As {@link #average(Plan, Readings)}, where the last column holds the weights of the others.
     *
     * @throws BadInputException if the readings do not suit the plan, or a weight is missing or negative
     * @throws NoAnswerException if the plan does not average
     */
    public static Averages weightedAverage(Plan plan, Readings readings) {
        return average(plan, readings.withWeightsLast());
    }

    /**
     * Runs the exact methods and the usual real-valued ones on the same readings, and says what each cost.
     *
     * @throws BadInputException if the readings do not suit the network or the prime, or none counts
     * @throws NoAnswerException unless every agent reaches every other, or if the effort is exhausted
     */
    public static Comparison compare(Topology network, Readings readings, CompareOptions options) {
        return Contest.run(network, readings, options);
    }

    /**
     * Compares on random whole readings from 0 to {@link Comparison#LARGEST_RANDOM_READING}.
     *
     * @throws BadInputException if the prime is too small for the network
     * @throws NoAnswerException unless every agent reaches every other, or if the effort is exhausted
     */
    public static Comparison compare(Topology network, CompareOptions options) {
        return Contest.run(network, null, options);
    }
}
