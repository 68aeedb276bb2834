package dev.fieldmesh;

import dev.fieldmesh.aggregate.Averages;
import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.aggregate.internal.Assignment;
import dev.fieldmesh.aggregate.internal.Averaging;
import dev.fieldmesh.analysis.internal.Verifier;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.design.Design;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.internal.Designer;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.Summation;
import java.util.OptionalLong;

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

    /** A verified averaging plan with the fewest rounds that need no search, mod 2^31 - 1. */
    public static Plan design(Topology network) {
        return design(network, DesignOptions.defaults()).orElseThrow().plan();
    }

    /** A verified plan, a proof that there is none, or what was tried. */
    public static Design design(Topology network, DesignOptions options) {
        return Designer.design(network, options);
    }

    /** Designs a plan mod the smallest prime that fits the readings, and runs it in memory. */
    public static Averages average(Topology network, Readings readings) {
        Averaging averaging =
                new Averaging(Assignment.of(readings, network, false, note -> {}), false, null, note -> {});
        Plan plan = Designer.design(network, DesignOptions.defaults(), OptionalLong.of(averaging.smallestPrime()))
                .orElseThrow()
                .plan();
        return averaging.run(plan, Summation.inMemory(), Effort.unlimited());
    }

    /** Verifies a plan and runs it in memory. An agent without a reading relays, and is left out of the count. */
    public static Averages average(Plan plan, Readings readings) {
        return average(plan, readings, false);
    }

    /** As {@link #average(Plan, Readings)}, where the last column holds the weights of the others. */
    public static Averages weightedAverage(Plan plan, Readings readings) {
        return average(plan, readings, true);
    }

    private static Averages average(Plan plan, Readings readings, boolean weighted) {
        Assignment rows =
                Assignment.of(readings, Topology.builder(plan.agents()).build(), false, note -> {});
        Averaging averaging = new Averaging(rows, weighted, plan.encoding().orElse(null), note -> {});
        Verifier.requireAverages(plan, 1, Effort.unlimited());
        return averaging.run(plan, Summation.inMemory(), Effort.unlimited());
    }
}
