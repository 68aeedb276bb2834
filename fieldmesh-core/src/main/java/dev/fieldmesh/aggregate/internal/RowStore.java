package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.aggregate.Statistic;
import dev.fieldmesh.aggregate.Statistics;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;

/** What is kept of the rows, in numbered <i>bins</i>. A bin holds the rows that have one name and one key. */
interface RowStore {
    /** Only totals, if those are all that these statistics need. {@code columns} does not count that of the weights. */
    static RowStore forStatistics(List<Statistic<?>> statistics, int columns, boolean weighted) {
        boolean means = statistics.stream().allMatch(Statistics.mean()::equals);
        return means
                        || List.of(Statistics.mean(), Statistics.variance(), Statistics.deviation())
                                .containsAll(statistics)
                ? new RunningTotals(columns, weighted, !means)
                : new StoredRows(columns + (weighted ? 1 : 0));
    }

    /** Adds a row to a bin, which is an old one or the next new one. A row with a reading has any weight that it needs. */
    void add(int bin, CompactRow row);

    /** The rows of these bins together. */
    Holding holding(int[] bins);

    /** The values of each row of these bins that has one in all these columns, or nothing if rows are not kept. */
    Stream<List<BigDecimal>> rows(int[] bins, int[] columns);
}
