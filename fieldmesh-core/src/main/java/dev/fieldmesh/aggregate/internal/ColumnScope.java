package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.aggregate.Scope;
import dev.fieldmesh.aggregate.Term;
import dev.fieldmesh.plan.Encoding;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What a statistic is told about its columns. A row's weight follows its values for those. */
record ColumnScope(List<Survey.Column> columnSet, int agents) implements Scope {
    /** A value times the weight that follows it, or with no column the weight alone. Equal functions make equal terms. */
    private record Weighted(int column, int weightPlace) implements Function<List<BigDecimal>, BigDecimal> {
        @Override
        public BigDecimal apply(List<BigDecimal> values) {
            return column < 0 ? values.get(weightPlace) : values.get(column).multiply(values.get(weightPlace));
        }
    }

    @Override
    public List<String> columns() {
        return columnSet.stream().map(Survey.Column::name).toList();
    }

    @Override
    public Encoding range(int column) {
        return columnSet.get(column).range();
    }

    @Override
    public Optional<Term> weight() {
        return Optional.ofNullable(columnSet.get(0).weighting())
                .map(bounds ->
                        Term.of(bounds.weights().low(), bounds.weights().high(), new Weighted(-1, columnSet.size())));
    }

    @Override
    public Term weighted(int column) {
        Survey.Weighting bounds = columnSet.get(column).weighting();
        return bounds == null
                ? Term.product(
                        this,
                        IntStream.range(0, columnSet.size())
                                .map(other -> other == column ? 1 : 0)
                                .toArray())
                : Term.of(bounds.products().low(), bounds.products().high(), new Weighted(column, columnSet.size()));
    }
}
