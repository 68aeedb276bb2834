package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.aggregate.Average;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.plan.Encoding;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns one agent's readings into residues, and the network's sums of those into exact sums and means. */
public final class Codec {
    /**
     * What is agreed in advance about a column.
     *
     * @param terms bounds each reading, or each reading times its weight
     * @param weights bounds the weights; null for a plain mean
     * @param mayBeEmpty whether a further residue must count the agents that have a reading
     */
    public record Column(
            String name, Encoding terms, @Nullable Encoding weights, boolean mayBeEmpty) {}

    private record Lanes(
            Column column,
            int offset,
            Digits terms,
            @Nullable Digits weights,
            int counter) {}

    private final List<Lanes> lanes = new ArrayList<>();
    private final int agents;
    private final int width;

    public Codec(PrimeField field, int agents, List<Column> columns) {
        this.agents = agents;
        int offset = 0;
        for (Column column : columns) {
            Digits terms = new Digits(column.terms(), field, agents);
            Digits weights = column.weights() == null ? null : new Digits(column.weights(), field, agents);
            int end = offset + terms.width() + (weights == null ? 0 : weights.width());
            lanes.add(new Lanes(column, offset, terms, weights, end));
            offset = end + (column.mayBeEmpty() ? 1 : 0);
        }
        width = offset;
    }

    /** The residues that each agent contributes. */
    public int width() {
        return width;
    }

    /** Writes one reading into an agent's residues, which start at {@code start}. An empty cell leaves them 0. */
    public void encode(int column, BigDecimal reading, BigDecimal weight, long[] into, int start) {
        Lanes place = lanes.get(column);
        place.terms().write(place.weights() == null ? reading : reading.multiply(weight), into, start + place.offset());
        if (place.weights() != null) {
            place.weights()
                    .write(weight, into, start + place.offset() + place.terms().width());
        }
        if (place.column().mayBeEmpty()) {
            into[start + place.counter()] = 1;
        }
    }

    public List<Average> decode(long[] sums) {
        List<Average> averages = new ArrayList<>();
        for (Lanes place : lanes) {
            long count = place.column().mayBeEmpty() ? sums[place.counter()] : agents;
            BigDecimal weight = place.weights() == null
                    ? BigDecimal.valueOf(count)
                    : place.weights().read(sums, place.offset() + place.terms().width(), count);
            averages.add(
                    new Average(place.column().name(), count, place.terms().read(sums, place.offset(), count), weight));
        }
        return averages;
    }
}
