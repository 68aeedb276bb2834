package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.aggregate.Averages;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Names;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.plan.Encoding;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Capacity;
import dev.fieldmesh.simulation.Summation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Readings that have been checked and bounded, ready to be averaged by any plan for their agents. */
public final class Averaging {
    private final Assignment rows;
    private final boolean weighted;
    private final List<Codec.Column> columns = new ArrayList<>();

    /**
     * Checks the readings and bounds each column.
     *
     * @param declared the allowed readings; null to take the bounds from the readings themselves
     */
    public Averaging(Assignment rows, @Nullable Encoding declared, Consumer<String> notes) {
        this.rows = rows;
        weighted = rows.readings().weighted();
        int count = rows.readings().columns().size() - (weighted ? 1 : 0);
        if (count == 0) {
            throw new BadInputException(
                    new Location(rows.readings().source(), 0),
                    "There are weights but no readings. Add a column of readings.");
        }
        List<String> silent = new ArrayList<>();
        int silentCount = 0;
        for (int agent = 0; agent < rows.agents().size(); agent++) {
            if (rows.row(agent) < 0 && silentCount++ < 8) {
                silent.add(rows.agents().get(agent));
            }
        }
        List<String> gaps = new ArrayList<>();
        for (int column = 0; column < count; column++) {
            int empty = bound(column, declared) - silentCount;
            if (empty > 0) {
                gaps.add(Words.number(empty) + " in "
                        + Words.quote(columns.get(column).name()));
            }
        }
        if (silentCount > 0) {
            notes.accept("No reading for " + Words.count(silentCount, "agent") + " ("
                    + Words.list(silentCount, i -> Words.quote(silent.get(i)))
                    + "). Such agents relay, and are left out of the count.");
        }
        if (!gaps.isEmpty()) {
            notes.accept("Empty cells are left out of the count: " + Words.list(gaps.size(), gaps::get) + ".");
        }
    }

    /** The smallest prime that sums every column without splitting it into digits. */
    public long smallestPrime() {
        return Capacity.smallestPrime(rows.agents().size(), widestSpan());
    }

    /** Throws a {@link BadInputException} that names a better prime, if this one cannot carry the sums. */
    public void requireFits(PrimeField field) {
        Capacity.base(field, rows.agents().size(), widestSpan());
    }

    /** The reading of the agent with this name in one column, if it has one. */
    public Optional<BigDecimal> reading(String agent, int column) {
        return Optional.ofNullable(rows.value(rows.agents().indexOf(agent), column));
    }

    /** The codec for a plan over this field. */
    public Codec codec(PrimeField field) {
        requireFits(field);
        return new Codec(field, rows.agents().size(), columns);
    }

    /** Every agent's residues in the plan's order, before input scaling. */
    public long[] encode(Plan plan) {
        Codec codec = codec(plan.field());
        int size = rows.agents().size();
        if ((long) size * codec.width() > Integer.MAX_VALUE / 2) {
            throw new BadInputException(Message.of("These are too many readings for one run.")
                    .withRemedy("Pick fewer with ", Setting.COLUMN, ", or use a larger ", Setting.PRIME, "."));
        }
        long[] inputs = new long[size * codec.width()];
        boolean sameOrder = Names.copyOf(plan.agents()).sharesNamesWith(rows.agents());
        for (int agent = 0; agent < size; agent++) {
            int place = sameOrder ? agent : plan.agents().indexOf(rows.agents().get(agent));
            for (int column = 0; column < columns.size(); column++) {
                BigDecimal reading = rows.value(agent, column);
                if (reading != null) {
                    codec.encode(column, reading, weight(agent), inputs, place * codec.width());
                }
            }
        }
        return inputs;
    }

    /** Runs a verified averaging plan. */
    public Averages run(Plan plan, Summation network, Effort effort) {
        if (plan.maskLinks().isPresent()) {
            Capacity.requireWhole(plan.field(), rows.agents().size(), widestSpan());
        }
        Codec codec = codec(plan.field());
        return new Averages(
                codec.decode(network.sum(plan, encode(plan), codec.width(), effort)), plan.cost(codec.width()));
    }

    private BigInteger widestSpan() {
        BigInteger widest = BigInteger.ZERO;
        for (Codec.Column column : columns) {
            widest = widest.max(column.terms().span())
                    .max(column.weights() == null ? widest : column.weights().span());
        }
        return widest;
    }

    /** Adds a column's bounds, and returns how many agents have no reading in it. */
    private int bound(int column, @Nullable Encoding declared) {
        Extent terms = new Extent();
        Extent weights = new Extent();
        int empty = 0;
        for (int agent = 0; agent < rows.agents().size(); agent++) {
            BigDecimal reading = rows.value(agent, column);
            if (reading == null) {
                empty++;
                continue;
            }
            try {
                if (declared != null) {
                    declared.require(reading);
                }
                terms.include(weighted ? reading.multiply(weight(agent)) : reading);
                weights.include(weight(agent));
            } catch (BadInputException error) {
                throw error.at(rows.readings().location(rows.row(agent)));
            }
        }
        columns.add(new Codec.Column(
                rows.readings().columns().get(column),
                declared == null || weighted ? terms.encoding() : declared,
                weighted ? weights.encoding() : null,
                empty > 0));
        return empty;
    }

    private BigDecimal weight(int agent) {
        BigDecimal weight =
                weighted ? rows.value(agent, rows.readings().columns().size() - 1) : BigDecimal.ONE;
        if (weight == null || weight.signum() < 0) {
            throw new BadInputException(
                    (weight == null ? "This reading has no weight" : "The weight " + weight + " is negative")
                            + ". Give it a weight of 0 or more.");
        }
        return weight;
    }

    /** The tightest encoding that holds every reading of every column. */
    public static Encoding extent(Assignment rows) {
        Extent extent = new Extent();
        for (int column = 0;
                column < rows.readings().columns().size() - (rows.readings().weighted() ? 1 : 0);
                column++) {
            for (int agent = 0; agent < rows.agents().size(); agent++) {
                BigDecimal reading = rows.value(agent, column);
                if (reading != null) {
                    extent.include(reading);
                }
            }
        }
        return extent.encoding();
    }
}
