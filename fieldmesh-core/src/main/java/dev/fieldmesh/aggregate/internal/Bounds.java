package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.plan.Encoding;
import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks the readings and weights of one column against what was declared, and finds their tightest bounds. */
public final class Bounds {
    private final @Nullable Encoding declared;
    private final @Nullable Encoding declaredWeights;
    private final Extent readings = new Extent();
    private final Extent weights = new Extent();
    private final Extent products = new Extent();
    private boolean productsSeen;

    /** Either may be null, to allow anything. */
    Bounds(@Nullable Encoding declared, @Nullable Encoding declaredWeights) {
        this.declared = declared;
        this.declaredWeights = declaredWeights;
    }

    /** The tightest encoding that holds every reading of every column. */
    public static Encoding ofReadings(Holdings rows) {
        return ofAll(rows).readings.encoding();
    }

    /** The tightest encoding that holds the weight of every reading. */
    public static Encoding ofWeights(Holdings rows) {
        return ofAll(rows).weights.encoding();
    }

    private static Bounds ofAll(Holdings rows) {
        Bounds bounds = new Bounds(null, null);
        IntStream.range(0, rows.columns().size()).forEach(column -> rows.showExtremes(column, bounds));
        return bounds;
    }

    /** Errors are left for the caller to place. */
    void reading(BigDecimal reading) {
        if (declared != null) {
            declared.require(reading);
        }
        readings.include(reading);
    }

    /** Errors are left for the caller to place. */
    BigDecimal weight(@Nullable BigDecimal weight) {
        if (weight == null || weight.signum() < 0) {
            throw badWeight(weight);
        }
        if (declaredWeights != null
                && (weight.compareTo(declaredWeights.low()) < 0 || weight.compareTo(declaredWeights.high()) > 0)) {
            throw new BadInputException(Message.of("The weight " + weight + " is outside the range "
                            + declaredWeights.low().toPlainString() + ".."
                            + declaredWeights.high().toPlainString() + ".")
                    .withRemedy("Correct it, or use a wider ", Setting.WEIGHT_RANGE, "."));
        }
        weights.include(weight);
        return weight;
    }

    /** Takes a reading times its weight. Without any, the products are bounded by those of the extremes. */
    void product(BigDecimal product) {
        productsSeen = true;
        products.include(product);
    }

    Survey.Column column(String name, boolean weighted, boolean mayBeEmpty) {
        Encoding range = declared == null ? readings.encoding() : declared;
        Encoding weighing = declaredWeights == null ? weights.encoding() : declaredWeights;
        return new Survey.Column(
                name,
                range,
                mayBeEmpty,
                !weighted
                        ? null
                        : new Survey.Weighting(
                                weighing,
                                declaredWeights == null && productsSeen
                                        ? products.encoding()
                                        : Extent.ofProducts(range, weighing)));
    }

    static BadInputException badWeight(@Nullable BigDecimal weight) {
        return new BadInputException(
                (weight == null ? "This reading has no weight" : "The weight " + weight + " is negative")
                        + ". Give it a weight of 0 or more.");
    }
}
