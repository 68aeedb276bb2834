package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.aggregate.Scope;
import dev.fieldmesh.aggregate.Term;
import dev.fieldmesh.plan.Encoding;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a statistic is told about its columns. An agent's weight follows its values for those. */
record GroupScope(List<Survey.Column> group, int agents) implements Scope {
    @Override
    public List<String> columns() {
        return group.stream().map(Survey.Column::name).toList();
    }

    @Override
    public Encoding range(int column) {
        return group.get(column).range();
    }

    @Override
    public Optional<Term> weight() {
        return Optional.ofNullable(group.get(0).weighting())
                .map(bounds ->
                        Term.of(bounds.weights().low(), bounds.weights().high(), values -> values.get(group.size())));
    }

    @Override
    public Term weighted(int column) {
        Survey.Weighting bounds = group.get(column).weighting();
        return bounds == null
                ? Term.product(
                        this,
                        IntStream.range(0, group.size())
                                .map(other -> other == column ? 1 : 0)
                                .toArray())
                : Term.of(
                        bounds.products().low(),
                        bounds.products().high(),
                        values -> values.get(column).multiply(values.get(group.size())));
    }
}
