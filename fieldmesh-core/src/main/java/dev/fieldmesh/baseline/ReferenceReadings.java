package dev.fieldmesh.baseline;

import dev.fieldmesh.aggregate.internal.Assignment;
import dev.fieldmesh.plan.Encoding;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The readings that every method is given, with their sums as a central computer finds them. */
final class ReferenceReadings {
    private final Assignment rows;
    private final boolean weighted;

    /** With {@code weighted} the last column holds the weights of the others, which {@link Averaging} has checked. */
    ReferenceReadings(Assignment rows, boolean weighted) {
        this.rows = rows;
        this.weighted = weighted;
    }

    int agents() {
        return rows.agents().size();
    }

    int columns() {
        return rows.readings().columns().size() - (weighted ? 1 : 0);
    }

    Optional<BigDecimal> reading(int agent, int column) {
        return Optional.ofNullable(rows.value(agent, column));
    }

    /** What a reading counts for: 0 in an empty cell. */
    BigDecimal weight(int agent, int column) {
        if (rows.value(agent, column) == null) {
            return BigDecimal.ZERO;
        }
        return weighted ? reading(agent, columns()).orElseThrow() : BigDecimal.ONE;
    }

    BigDecimal totalWeight(int column) {
        return IntStream.range(0, agents())
                .mapToObj(agent -> weight(agent, column))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    BigDecimal sum(int column) {
        return IntStream.range(0, agents())
                .mapToObj(agent ->
                        weight(agent, column).multiply(reading(agent, column).orElse(BigDecimal.ZERO)))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** The tightest range that holds a column. */
    Encoding range(int column) {
        List<BigDecimal> present = IntStream.range(0, agents())
                .mapToObj(agent -> reading(agent, column))
                .flatMap(Optional::stream)
                .toList();
        return present.isEmpty()
                ? new Encoding(BigDecimal.ZERO, BigDecimal.ZERO, 0)
                : new Encoding(
                        Collections.min(present),
                        Collections.max(present),
                        present.stream()
                                .mapToInt(value -> value.stripTrailingZeros().scale())
                                .reduce(0, Math::max));
    }

    /** The fewest whole bits for each cell of one agent's row, added up. An empty cell is one more value. */
    int rowBits() {
        int bits = 0;
        for (int column = 0; column < rows.readings().columns().size(); column++) {
            int here = column;
            boolean gaps = IntStream.range(0, agents()).anyMatch(agent -> rows.value(agent, here) == null);
            bits += range(column)
                    .span()
                    .add(gaps ? BigInteger.ONE : BigInteger.ZERO)
                    .bitLength();
        }
        return bits;
    }
}
