package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.aggregate.Term;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Keeps the count, the sum and perhaps one more sum of each column, so that memory does not grow with the rows. */
final class RunningTotals implements RowStore {
    private final int columns;
    private final boolean weighted;
    private final boolean squares;
    private int[] counts = new int[0];

    /** Of the readings, each times its weight if it has one. */
    private final ExactSums sums = new ExactSums();

    /** Of the weights if there are any, and otherwise of the squares. */
    private final ExactSums others = new ExactSums();

    RunningTotals(int columns, boolean weighted, boolean squares) {
        this.columns = columns;
        this.weighted = weighted;
        this.squares = squares;
    }

    @Override
    public void add(int bin, CompactRow row) {
        int end = Math.multiplyExact(bin + 1, columns);
        if (end > counts.length) {
            counts = Arrays.copyOf(counts, end + end / 2);
        }
        for (int column = 0, place = end - columns; column < columns; column++, place++) {
            if (row.isMissing(column)) {
                continue;
            }
            counts[place]++;
            if (weighted) {
                sums.addProduct(place, row, column, columns);
                others.add(place, row, columns);
            } else {
                sums.add(place, row, column);
                if (squares) {
                    others.addProduct(place, row, column, column);
                }
            }
        }
    }

    @Override
    public Holding holding(int[] bins) {
        return (scope, places, terms) -> {
            long rows = 0;
            for (int bin : bins) {
                rows += counts[bin * columns + places[0]];
            }
            if (rows == 0) {
                return null;
            }
            BigDecimal[] totals = new BigDecimal[terms.size()];
            for (int i = 0; i < totals.length; i++) {
                ExactSums kept = keptFor(terms.get(i), scope);
                totals[i] = kept.get(bins[0] * columns + places[0]);
                for (int next = 1; next < bins.length; next++) {
                    totals[i] = totals[i].add(kept.get(bins[next] * columns + places[0]));
                }
            }
            return new Holding.Subtotal(rows, totals);
        };
    }

    @Override
    public Stream<List<BigDecimal>> rows(int[] bins, int[] wanted) {
        return Stream.empty();
    }

    /** The mean and the variance add no terms but these. */
    private ExactSums keptFor(Term term, ColumnScope scope) {
        boolean other = weighted ? !term.equals(scope.weighted(0)) : term.power() == 2;
        return other ? others : sums;
    }
}
