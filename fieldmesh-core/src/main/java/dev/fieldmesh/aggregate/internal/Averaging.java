package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.aggregate.Answers;
import dev.fieldmesh.aggregate.Averages;
import dev.fieldmesh.aggregate.Statistic;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Names;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.plan.Cost;
import dev.fieldmesh.plan.Encoding;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Capacity;
import dev.fieldmesh.simulation.Summation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Readings that have been checked and bounded, ready for any plan for their agents to take their statistics. */
public final class Averaging {
    private final Assignment rows;
    private final boolean weighted;
    private final List<Survey.Column> columns = new ArrayList<>();
    private final Survey survey;
    private final Pass first;
    private final Pass onlyMeans;

    /** What the agents hold at the end, what all passes cost, the prime of each pass, and what private sums gave away. */
    public record Result(Averages averages, Answers answers, List<Long> primes, List<Message> leaks) {}

    /** For the means alone. */
    public Averaging(Assignment rows, @Nullable Encoding declared, Consumer<String> notes) {
        this(rows, declared, null, List.of(), notes);
    }

    /**
     * Checks the readings and bounds each column.
     *
     * @param declared the allowed readings; null to take the bounds from the readings themselves
     * @param declaredWeights the same for the weights
     */
    public Averaging(
            Assignment rows,
            @Nullable Encoding declared,
            @Nullable Encoding declaredWeights,
            List<Statistic<?>> statistics,
            Consumer<String> notes) {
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
            int empty = bound(column, declared, declaredWeights) - silentCount;
            if (empty > 0) {
                gaps.add(Words.number(empty) + " in "
                        + Words.quote(columns.get(column).name()));
            }
        }
        survey = new Survey(columns, statistics);
        first = survey.start(rows.agents().size(), Quorum.NONE);
        onlyMeans = statistics.isEmpty()
                ? first
                : new Survey(columns, List.of()).start(rows.agents().size(), Quorum.NONE);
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
        return Capacity.smallestPrime(rows.agents().size(), onlyMeans.widestSpan());
    }

    /** The greatest number that an agent may add in the first pass. */
    public BigInteger widestSpan() {
        return first.widestSpan();
    }

    /** Throws a {@link BadInputException} that names a better prime, if this one cannot carry the sums. */
    public void requireFits(PrimeField field) {
        Capacity.base(field, rows.agents().size(), onlyMeans.widestSpan());
    }

    /** The reading of the agent with this name in one column, if it has one. */
    public Optional<BigDecimal> reading(String agent, int column) {
        return Optional.ofNullable(rows.value(rows.agents().indexOf(agent), column));
    }

    /** Throws a {@link BadInputException} if a statistic would give away a reading. */
    public void requireDiscreet() {
        survey.requireDiscreet();
    }

    /** The values of each agent that has one in all these columns. */
    public Stream<List<BigDecimal>> readings(List<String> names) {
        List<Integer> places =
                names.stream().map(name -> Survey.indexOf(name, survey.names)).toList();
        return IntStream.range(0, rows.agents().size())
                .mapToObj(agent -> places.stream()
                        .flatMap(column -> Stream.ofNullable(rows.value(agent, column)))
                        .toList())
                .filter(values -> values.size() == places.size());
    }

    /** How the means alone travel in the open, which takes one run. */
    public Layout means(PrimeField field) {
        return Layout.open(onlyMeans, field);
    }

    /** Every agent's residues for a run, in the plan's order and before input scaling. */
    public long[] encode(Plan plan, Layout layout, int run) {
        int size = rows.agents().size();
        int width = layout.width(run);
        if ((long) size * width > Integer.MAX_VALUE / 2) {
            throw new BadInputException(Message.of("These are too many numbers for one run.")
                    .withRemedy(
                            "Ask for fewer statistics, pick fewer columns with ",
                            Setting.COLUMN,
                            ", or use a larger ",
                            Setting.PRIME,
                            "."));
        }
        long[] inputs = new long[size * width];
        boolean sameOrder = Names.copyOf(plan.agents()).sharesNamesWith(rows.agents());
        for (int i = 0; i < size; i++) {
            int agent = i;
            int place = sameOrder ? agent : plan.agents().indexOf(rows.agents().get(agent));
            layout.encode(run, column -> rows.value(agent, column), inputs, place * width);
        }
        return inputs;
    }

    /** Runs a verified averaging plan, whose prime must hold whole sums if it is private. */
    public Averages run(Plan plan, Summation network, Effort effort) {
        return run(plan, null, network, effort).averages();
    }

    /**
     * Runs verified averaging plans until every statistic has its answer.
     *
     * @param further for private sums that outgrow the prime, the plan for the second prime, the third and so on, counted
     *     from 1; null if the prime is fixed
     */
    public Result run(Plan plan, @Nullable IntFunction<Plan> further, Summation network, Effort effort) {
        boolean masked = plan.maskLinks().isPresent();
        if (masked) {
            requireDiscreet();
        }
        IntFunction<Plan> plans =
                run -> run == 0 ? plan : Objects.requireNonNull(further).apply(run);
        Map<Integer, Cost> costOfOneResidue = new HashMap<>();
        List<Long> primes = new ArrayList<>();
        Cost cost = new Cost(0, 0, 0);
        Pass pass = first;
        while (!pass.finished()) {
            if (masked && further == null) {
                requireWhole(plan.field(), pass.widestSpan());
            }
            Layout layout =
                    masked ? Layout.masked(pass, run -> plans.apply(run).field()) : Layout.open(pass, plan.field());
            List<long[]> sums = new ArrayList<>();
            for (int run = 0; run < layout.runs(); run++) {
                Plan used = plans.apply(run);
                sums.add(network.sum(used, encode(used, layout, run), layout.width(run), effort));
                cost = plus(cost, costOfOneResidue.computeIfAbsent(run, key -> used.cost(1)), layout.width(run));
                primes.add(used.field().prime());
            }
            pass = layout.next(sums);
        }
        return new Result(
                new Averages(pass.means(), cost),
                pass.answers(),
                List.copyOf(primes),
                masked ? pass.objections(new Quorum(0, true)) : List.of());
    }

    private void requireWhole(PrimeField field, BigInteger span) {
        try {
            Capacity.requireWhole(field, rows.agents().size(), span);
        } catch (BadInputException refusal) {
            throw new BadInputException(refusal.problem()
                    .withRemedy(
                            "Or give neither ",
                            Setting.PRIME,
                            " nor ",
                            Setting.PLAN,
                            ", and as many primes are used as the sums need."));
        }
    }

    private static Cost plus(Cost before, Cost oneResidue, int width) {
        return new Cost(
                Math.addExact(before.rounds(), oneResidue.rounds()),
                Math.addExact(before.messages(), oneResidue.messages()),
                Math.addExact(before.bits(), Math.multiplyExact(oneResidue.bits(), width)));
    }

    /** Adds a column's bounds, and returns how many agents have no reading in it. */
    private int bound(int column, @Nullable Encoding declared, @Nullable Encoding declaredWeights) {
        Extent readings = new Extent();
        Extent products = new Extent();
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
                readings.include(reading);
                if (weighted) {
                    BigDecimal weight = weight(agent, declaredWeights);
                    products.include(reading.multiply(weight));
                    weights.include(weight);
                }
            } catch (BadInputException error) {
                throw error.at(rows.readings().location(rows.row(agent)));
            }
        }
        Encoding range = declared == null ? readings.encoding() : declared;
        Survey.Weighting weighting = declaredWeights != null
                ? new Survey.Weighting(declaredWeights, Extent.ofProducts(range, declaredWeights))
                : weighted ? new Survey.Weighting(weights.encoding(), products.encoding()) : null;
        columns.add(new Survey.Column(rows.readings().columns().get(column), range, empty > 0, weighting));
        return empty;
    }

    private BigDecimal weight(int agent, @Nullable Encoding declared) {
        BigDecimal weight = rows.value(agent, rows.readings().columns().size() - 1);
        if (weight == null || weight.signum() < 0) {
            throw new BadInputException(
                    (weight == null ? "This reading has no weight" : "The weight " + weight + " is negative")
                            + ". Give it a weight of 0 or more.");
        }
        if (declared != null && (weight.compareTo(declared.low()) < 0 || weight.compareTo(declared.high()) > 0)) {
            throw new BadInputException(Message.of("The weight " + weight + " is outside the range "
                            + declared.low().toPlainString() + ".."
                            + declared.high().toPlainString() + ".")
                    .withRemedy("Correct it, or use a wider ", Setting.WEIGHT_RANGE, "."));
        }
        return weight;
    }

    /** The tightest encoding that holds every reading of every column. */
    public static Encoding extent(Assignment rows) {
        return extent(
                rows, 0, rows.readings().columns().size() - (rows.readings().weighted() ? 1 : 0));
    }

    /** The tightest encoding that holds every weight. */
    public static Encoding extentOfWeights(Assignment rows) {
        return extent(
                rows,
                rows.readings().columns().size() - 1,
                rows.readings().columns().size());
    }

    private static Encoding extent(Assignment rows, int firstColumn, int endColumn) {
        Extent extent = new Extent();
        for (int column = firstColumn; column < endColumn; column++) {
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
