package dev.fieldmesh.aggregate;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Each agent adds its reading, or its weighted reading and its weight. */
record Mean() implements Statistic<Average> {
    @Override
    public String name() {
        return "mean";
    }

    @Override
    public boolean takesWeights() {
        return true;
    }

    @Override
    public Step<Average> start(Scope scope) {
        Term reading = scope.weighted(0);
        Optional<Term> weight = scope.weight();
        return new Step.Sum<>(
                Stream.concat(Stream.of(reading), weight.stream()).toList(),
                sums -> new Step.Done<>(new Average(
                        scope.columns().get(0),
                        sums.count(),
                        sums.of(reading),
                        weight.map(sums::of).orElse(BigDecimal.valueOf(sums.count())))));
    }

    // Written out because every run compares statistics, and linking a record's own methods slows the program's start.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Mean;
    }

    @Override
    public int hashCode() {
        return 1;
    }
}
