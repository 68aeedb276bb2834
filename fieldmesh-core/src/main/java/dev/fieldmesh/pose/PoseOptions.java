package dev.fieldmesh.pose;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.field.Primes;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.pose.internal.Angles;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to find headings. Immutable: each {@code with} method returns a copy. */
public final class PoseOptions {
    private static final double DEFAULT_RESOLUTION = 1e-9;
    private static final double FINEST_RESOLUTION = 1e-16;

    private @Nullable PrimeField field;
    private @Nullable Plan weights;
    private @Nullable String anchor;
    private double anchorDegrees;
    private boolean anchored = true;
    private Map<String, BigDecimal> initial = Map.of();
    private boolean refinement = true;
    private double tolerance = 1e-8;
    private Effort effort = Effort.unlimited();

    private PoseOptions() {}

    /** Leader weights, steps of a billionth of a degree, refinement, and the first agent facing 0. */
    public static PoseOptions defaults() {
        return new PoseOptions();
    }

    /**
     * Works in steps of 360/prime degrees.
     *
     * @throws BadInputException unless it is a prime below 2^62
     */
    public PoseOptions withPrime(long prime) {
        return with(copy -> copy.field = PrimeField.of(prime));
    }

    /**
     * Takes the smallest prime whose step is at most this many degrees.
     *
     * @throws BadInputException unless the step is from 1e-16 to 180
     */
    public PoseOptions withResolution(double degrees) {
        if (!(degrees >= FINEST_RESOLUTION && degrees <= 180)) {
            throw new BadInputException("The resolution is " + degrees + " degrees. Give one from 1e-16 to 180.");
        }
        return withPrime(Primes.above((long) Math.ceil(360 / degrees) - 1));
    }

    /** Uses the matrix of this plan, and its prime. The plan must name the cameras and keep to their links. */
    public PoseOptions withWeights(Plan plan) {
        return with(copy -> copy.weights = plan);
    }

    /**
     * Turns all headings together so that this agent faces this way.
     *
     * @throws BadInputException if the heading is not finite
     */
    public PoseOptions withAnchor(String agent, double degrees) {
        double heading =
                Angles.withinTurn(Angles.exact(degrees, "The anchor's heading")).doubleValue();
        return with(copy -> {
            copy.anchor = agent;
            copy.anchorDegrees = heading;
            copy.anchored = true;
        });
    }

    /** Leaves the headings in the frame in which the run ends, as the paper does. */
    public PoseOptions withoutAnchor() {
        return with(copy -> copy.anchored = false);
    }

    /** Starts Algorithm 2 at these headings, in degrees, and other agents at 0. No settled difference depends on them. */
    public PoseOptions withInitial(Map<String, BigDecimal> degrees) {
        return with(copy -> copy.initial = Map.copyOf(degrees));
    }

    /** Whether to go on from Algorithm 2 to weighted least squares. */
    public PoseOptions withRefinement(boolean value) {
        return with(copy -> copy.refinement = value);
    }

    /**
     * Refines until the cost is proved to be within this fraction of the least. The default is 1e-8.
     *
     * @throws BadInputException unless it is from 1e-15 to 1
     */
    public PoseOptions withTolerance(double fraction) {
        if (!(fraction >= 1e-15 && fraction <= 1)) {
            throw new BadInputException(
                    "The tolerance is " + fraction + ". Give a fraction from 1e-15 to 1, such as 0.01 for 1%.");
        }
        return with(copy -> copy.tolerance = fraction);
    }

    /** Limits the work, and hears of its progress. */
    public PoseOptions withEffort(Effort value) {
        return with(copy -> copy.effort = value);
    }

    /**
     * The field in use.
     *
     * @throws BadInputException if the chosen prime is not that of the weights
     */
    public PrimeField field() {
        if (weights == null) {
            return field == null ? withResolution(DEFAULT_RESOLUTION).field() : field;
        }
        if (field != null && !field.equals(weights.field())) {
            throw new BadInputException(
                    "The weights work mod " + weights.field().prime() + ", but the chosen step needs the prime "
                            + field.prime() + ". Leave the step to the weights, or design them again with that prime.");
        }
        return weights.field();
    }

    /** As {@link #withTolerance} set it. */
    public double tolerance() {
        return tolerance;
    }

    Optional<Plan> weights() {
        return Optional.ofNullable(weights);
    }

    /** The agent that fixes the frame, if any does. */
    Optional<String> anchor(List<String> agents) {
        return anchored ? Optional.of(anchor == null ? agents.get(0) : anchor) : Optional.empty();
    }

    double anchorDegrees() {
        return anchorDegrees;
    }

    Map<String, BigDecimal> initial() {
        return initial;
    }

    boolean refinement() {
        return refinement;
    }

    Effort effort() {
        return effort;
    }

    private PoseOptions with(Consumer<PoseOptions> change) {
        PoseOptions copy = new PoseOptions();
        copy.field = field;
        copy.weights = weights;
        copy.anchor = anchor;
        copy.anchorDegrees = anchorDegrees;
        copy.anchored = anchored;
        copy.initial = initial;
        copy.refinement = refinement;
        copy.tolerance = tolerance;
        copy.effort = effort;
        change.accept(copy);
        return copy;
    }
}
