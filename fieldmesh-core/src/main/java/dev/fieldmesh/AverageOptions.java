package dev.fieldmesh;

import dev.fieldmesh.aggregate.Rows;
import dev.fieldmesh.aggregate.Statistic;
import dev.fieldmesh.aggregate.internal.Bounds;
import dev.fieldmesh.aggregate.internal.GroupKeys;
import dev.fieldmesh.aggregate.internal.Holdings;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.plan.Encoding;
import dev.fieldmesh.plan.GivenWeights;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.Summation;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How {@link Fieldmesh#average(Topology, Readings, AverageOptions)} plans and runs. Immutable: each {@code with} method returns a changed copy. */
public final class AverageOptions {
    DesignOptions design = DesignOptions.defaults();

    @Nullable
    GivenWeights weights;

    private @Nullable List<BigDecimal> range;
    private @Nullable Integer decimals;
    private @Nullable List<BigDecimal> weightRange;
    List<Statistic<?>> statistics = List.of();

    @Nullable
    Boolean privacy;

    boolean skipUnknown;
    boolean largestComponent;
    int maxGroups = GroupKeys.USUAL_LIMIT;
    private @Nullable Effort effort;
    private @Nullable Duration timeLimit;
    Summation summation = Summation.inMemory();
    Notes notes = message -> {};

    private AverageOptions() {}

    /** The automatic method, mod the smallest prime that fits the readings, run in memory without a time limit. */
    public static AverageOptions defaults() {
        return new AverageOptions();
    }

    /** The method, prime, seed and limits of the design. Its time limit does not cover the run. Its range and privacy hold unless they are given here. */
    public AverageOptions withDesign(DesignOptions value) {
        return changed(copy -> copy.design = value);
    }

    /** Verifies and runs this plan in place of designing one. */
    public AverageOptions withPlan(Plan plan) {
        return withPlan(GivenWeights.of(plan));
    }

    /** Verifies and runs these weights in place of designing some. A bare matrix is in the network's order of agents. */
    public AverageOptions withPlan(GivenWeights value) {
        return changed(copy -> copy.weights = value);
    }

    /**
     * The readings to allow. One outside is an error, never clipped. By default the readings bound themselves. The ends
     * are checked when the options are used.
     */
    public AverageOptions withRange(BigDecimal low, BigDecimal high) {
        return changed(copy -> copy.range = List.of(low, high));
    }

    /** The most decimals to allow. A reading with more is an error, never rounded. By default, as many as the readings or the ends of the range have. */
    public AverageOptions withDecimals(int value) {
        return changed(copy -> copy.decimals = value);
    }

    /**
     * The weights to allow, for readings that carry some. One outside is an error. By default the weights bound themselves.
     * The ends are checked when the options are used.
     */
    public AverageOptions withWeightRange(BigDecimal low, BigDecimal high) {
        return changed(copy -> copy.weightRange = List.of(low, high));
    }

    /** The statistics to take besides the mean, which share their passes. {@link AverageRun#answers} has the results. */
    public AverageOptions withStatistics(List<? extends Statistic<?>> value) {
        return changed(copy -> copy.statistics = List.copyOf(value));
    }

    /** Has the agents mask their readings, so that they learn the sum and not each other's. Notes say who is exposed. */
    public AverageOptions withPrivacy(boolean value) {
        return changed(copy -> copy.privacy = value);
    }

    /** Leaves out rows for agents that the network lacks, which are otherwise an error. */
    public AverageOptions withSkipUnknown(boolean value) {
        return changed(copy -> copy.skipUnknown = value);
    }

    /** Keeps only the largest part of the network in which all hear all, and its readings. */
    public AverageOptions withLargestComponent(boolean value) {
        return changed(copy -> copy.largestComponent = value);
    }

    /**
     * The most groups that {@link Rows} may have. The default is 10,000.
     *
     * @throws BadInputException if it is below 1
     */
    public AverageOptions withMaxGroups(int value) {
        if (value < 1) {
            throw new BadInputException(
                    Message.of(Setting.MAX_GROUPS, " cannot be " + value + ".").withRemedy("Give 1 or more."));
        }
        return changed(copy -> copy.maxGroups = value);
    }

    /** Limits the design and the run, and hears of their progress. The default is the design's effort. */
    public AverageOptions withEffort(Effort value) {
        return changed(copy -> copy.effort = value);
    }

    /** A deadline for the design and the run together, counted from the start of each call. */
    public AverageOptions withTimeLimit(Duration value) {
        return changed(copy -> copy.timeLimit = value);
    }

    /** Who does the summing. The default is {@link Summation#inMemory}. */
    public AverageOptions withSummation(Summation value) {
        return changed(copy -> copy.summation = value);
    }

    /** Hears what was decided or left out on the way. A {@link Notes} gets each with its settings as data. */
    public AverageOptions withNotes(Consumer<String> listener) {
        return changed(copy -> copy.notes = Notes.of(listener));
    }

    /** The effort for a call that starts now. */
    Effort startEffort() {
        Effort chosen = effort == null ? design.effort() : effort;
        return timeLimit == null ? chosen : chosen.limitedTo(timeLimit);
    }

    /** Whether the caller bounded the readings, and did not leave that to the readings themselves. */
    boolean declaresRange() {
        return range != null || design.encoding().isPresent();
    }

    /** What the options allow for these readings, whose own bounds fill in what the options leave open. */
    Optional<Encoding> encoding(Holdings rows) {
        if (range != null) {
            BigDecimal low = range.get(0);
            BigDecimal high = range.get(1);
            return Optional.of(new Encoding(
                    low,
                    high,
                    decimals != null
                            ? decimals
                            : Math.max(Bounds.ofReadings(rows).decimals(), Math.max(low.scale(), high.scale()))));
        }
        if (decimals == null) {
            return design.encoding();
        }
        if (design.encoding().isPresent()) {
            return design.encoding()
                    .map(declared -> new Encoding(declared.low(), declared.high(), Objects.requireNonNull(decimals)));
        }
        Encoding seen = Bounds.ofReadings(rows);
        int places = new Encoding(BigDecimal.ZERO, BigDecimal.ZERO, decimals).decimals();
        return Optional.of(new Encoding(
                seen.low().setScale(places, RoundingMode.FLOOR),
                seen.high().setScale(places, RoundingMode.CEILING),
                places));
    }

    /** The declared weights, which may have as many decimals as the weights or the ends have. */
    Optional<Encoding> weightEncoding(Holdings rows) {
        if (weightRange == null) {
            return Optional.empty();
        }
        BigDecimal low = weightRange.get(0);
        BigDecimal high = weightRange.get(1);
        if (!rows.weighted()) {
            throw new BadInputException(
                    Message.of(Setting.WEIGHT_RANGE, " bounds weights, and these readings have none.")
                            .withRemedy("Leave it out, or give ", Setting.WEIGHT_COLUMN, "."));
        }
        if (low.signum() < 0) {
            throw new BadInputException(Message.of("Weights cannot be negative.")
                    .withRemedy("Let ", Setting.WEIGHT_RANGE, " start at 0 or more."));
        }
        return Optional.of(new Encoding(
                low, high, Math.max(Bounds.ofWeights(rows).decimals(), Math.max(low.scale(), high.scale()))));
    }

    private AverageOptions changed(Consumer<AverageOptions> change) {
        AverageOptions copy = new AverageOptions();
        copy.design = design;
        copy.weights = weights;
        copy.range = range;
        copy.decimals = decimals;
        copy.weightRange = weightRange;
        copy.statistics = statistics;
        copy.privacy = privacy;
        copy.skipUnknown = skipUnknown;
        copy.largestComponent = largestComponent;
        copy.maxGroups = maxGroups;
        copy.effort = effort;
        copy.timeLimit = timeLimit;
        copy.summation = summation;
        copy.notes = notes;
        change.accept(copy);
        return copy;
    }
}
