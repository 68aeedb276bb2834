package dev.fieldmesh.aggregate;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The agents count the readings below each edge. The differences of those counts are the bins of a histogram. */
record Binning(List<BigDecimal> edges) implements Statistic<Histogram> {
    static Binning of(List<BigDecimal> edges) {
        if (edges.isEmpty() || edges.size() > Statistics.MOST_EDGES) {
            throw new BadInputException("A histogram cannot have " + Words.count(edges.size(), "edge")
                    + ". Give from 1 to " + Words.number(Statistics.MOST_EDGES) + ".");
        }
        for (int i = 0; i < edges.size(); i++) {
            BigDecimal edge = edges.get(i);
            if (edge.scale() > Readings.MOST_DIGITS || (long) edge.precision() - edge.scale() > Readings.MOST_DIGITS) {
                throw new BadInputException("The edge " + Words.quote(edge.toString()) + " has more than "
                        + Words.number(Readings.MOST_DIGITS) + " digits before or after its point. Use another unit.");
            }
            if (i > 0 && edge.compareTo(edges.get(i - 1)) <= 0) {
                throw new BadInputException("The histogram's edge " + edge.toPlainString() + " comes after "
                        + edges.get(i - 1).toPlainString() + ". Give each edge once, in rising order.");
            }
        }
        return new Binning(edges.stream().map(Decimals::shortest).toList());
    }

    @Override
    public String name() {
        return "histogram";
    }

    @Override
    public Step<Histogram> start(Scope scope) {
        List<Term> below = edges.stream().map(edge -> Term.below(0, edge)).toList();
        return new Step.Sum<>(below, sums -> {
            List<Histogram.Bin> bins = new ArrayList<>();
            long before = 0;
            for (int bin = 0; bin <= edges.size(); bin++) {
                long through = bin < edges.size() ? sums.of(below.get(bin)).longValueExact() : sums.count();
                bins.add(new Histogram.Bin(edge(bin - 1), edge(bin), through - before));
                before = through;
            }
            return new Step.Done<>(new Histogram(bins));
        });
    }

    private Optional<BigDecimal> edge(int index) {
        return index >= 0 && index < edges.size() ? Optional.of(edges.get(index)) : Optional.empty();
    }
}
