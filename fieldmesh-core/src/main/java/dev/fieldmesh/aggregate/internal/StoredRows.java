package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.base.internal.DecimalColumn;
import dev.fieldmesh.base.internal.IntList;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps every row, for statistics that may add any term in any pass. A value takes nine bytes, and a row four more. */
final class StoredRows implements RowStore {
    private final List<DecimalColumn> columns;

    /** For each row, the one before it in its bin, or -1. */
    private final IntList earlier = new IntList();

    private int[] lastOfBin = new int[0];
    private int bins;

    StoredRows(int width) {
        columns = Stream.generate(DecimalColumn::new).limit(width).toList();
    }

    @Override
    public void add(int bin, CompactRow row) {
        if (bin == bins) {
            lastOfBin = bins == lastOfBin.length ? Arrays.copyOf(lastOfBin, 2 * bins + 16) : lastOfBin;
            lastOfBin[bins++] = -1;
        }
        earlier.add(lastOfBin[bin]);
        lastOfBin[bin] = earlier.size() - 1;
        for (int column = 0; column < columns.size(); column++) {
            if (row.isShort(column)) {
                columns.get(column).add(row.digits(column), row.scale(column));
            } else {
                columns.get(column).add(row.isMissing(column) ? null : row.get(column));
            }
        }
    }

    /** A sensor repeats its values, so each term is worked out once for each distinct row. */
    @Override
    public Holding holding(int[] wanted) {
        return (scope, places, terms) -> {
            Map<List<BigDecimal>, long[]> repeats = new HashMap<>();
            rows(wanted, places).forEach(values -> repeats.computeIfAbsent(values, key -> new long[1])[0]++);
            BigDecimal[] sums = new BigDecimal[terms.size()];
            Arrays.fill(sums, BigDecimal.ZERO);
            repeats.forEach((values, count) -> {
                BigDecimal times = BigDecimal.valueOf(count[0]);
                for (int i = 0; i < sums.length; i++) {
                    BigDecimal value = Holding.checked(terms.get(i), values);
                    sums[i] =
                            value.signum() == 0 ? sums[i] : sums[i].add(count[0] == 1 ? value : value.multiply(times));
                }
            });
            return repeats.isEmpty()
                    ? null
                    : new Holding.Subtotal(
                            repeats.values().stream()
                                    .mapToLong(count -> count[0])
                                    .sum(),
                            sums);
        };
    }

    @Override
    public Stream<List<BigDecimal>> rows(int[] wanted, int[] places) {
        return Arrays.stream(wanted)
                .flatMap(bin -> IntStream.iterate(lastOfBin[bin], row -> row >= 0, earlier::get))
                .mapToObj(row -> Holding.values(column -> columns.get(column).get(row), places))
                .filter(Objects::nonNull);
    }
}
