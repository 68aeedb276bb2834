package dev.fieldmesh.aggregate;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** How many readings lie in each bin, from the lowest bin to the highest. */
public record Histogram(List<Bin> bins) {
    /**
     * The readings from one edge up to the next, which is not included.
     *
     * @param from absent for the first bin
     * @param to absent for the last bin
     */
    public record Bin(Optional<BigDecimal> from, Optional<BigDecimal> to, long count) {}

    /** Copies the list. */
    public Histogram {
        bins = List.copyOf(bins);
    }
}
