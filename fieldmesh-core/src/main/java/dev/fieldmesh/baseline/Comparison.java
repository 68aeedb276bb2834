package dev.fieldmesh.baseline;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.aggregate.internal.Assignment;
import dev.fieldmesh.aggregate.internal.Averaging;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.design.internal.MeasuredNetwork;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.Components;
import dev.fieldmesh.graph.internal.Connectivity;
import dev.fieldmesh.plan.Goal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * What each method cost on one network and one set of readings.
 *
 * @param roundsLowerBound the diameter along the links' directions, or for a very large network a lower bound on it
 * @param tolerance at which the inexact methods stopped, as a fraction of the readings' spread
 * @param roundCap at which they stopped otherwise
 * @param methods always the same ones in the same order, the exact ones first
 */
public record Comparison(
        Topology network, int roundsLowerBound, double tolerance, int roundCap, List<Contender> methods) {
    /** Made-up readings are whole numbers from 0 to this, as from a ten-bit sensor. */
    public static final int LARGEST_RANDOM_READING = 1023;

    /** The default cap allows each run about this many operations, so that it is the same on every machine. */
    private static final long WORK = 1_000_000_000;

    public Comparison {
        methods = List.copyOf(methods);
    }

    /**
     * Runs every method.
     *
     * @param weighted whether the last column holds weights for the others
     * @throws NoAnswerException unless every agent reaches every other
     */
    public static Comparison of(
            Topology network, Assignment rows, boolean weighted, CompareOptions terms, Consumer<String> notes) {
        Averaging averaging = new Averaging(rows, weighted, null, notes);
        Connectivity.obstacle(network, true).ifPresent(reason -> {
            throw NoAnswerException.impossible(reason);
        });
        terms.prime().ifPresent(prime -> averaging.requireFits(PrimeField.of(prime)));
        ReferenceReadings sample = new ReferenceReadings(rows, weighted);
        Signals signals = new Signals(sample, false);
        if (signals.width() == 0) {
            throw new BadInputException(
                    new Location(rows.readings().source(), 0),
                    "No reading counts, so there is no mean to find. Give at least one, with a weight above 0.");
        }
        if (network.size() > 1 && signals.error(signals.start()) <= terms.tolerance()) {
            notes.accept(
                    "The readings are within the tolerance of their mean already, so the inexact methods have nothing to do.");
        }
        int diameter = new MeasuredNetwork(network, terms.effort()).roundsLowerBound(Goal.AVERAGE);
        int cap = terms.roundCap().orElseGet(() -> usualCap(network, signals.width()));
        FieldMethods field = new FieldMethods(network, averaging, sample, terms);
        List<Contender> methods = new ArrayList<>(
                List.of(field.run(Method.ECHO), field.run(Method.FOLD), field.run(Method.GATHER), field.classic()));
        PrimeField fitting = PrimeField.of(averaging.smallestPrime());
        methods.add(Flooding.run(
                network,
                diameter,
                sample.rowBits(),
                (long) averaging.codec(fitting).width() * fitting.bits(),
                terms.effort()));
        ToleranceRun race = new ToleranceRun(network.size(), terms.tolerance(), cap, terms.effort());
        methods.addAll(twoWayPeers(network, signals, race, cap, terms));
        methods.add(race.enter(
                "push-sum",
                "Equal shares to itself and every neighbour",
                new Signals(sample, true),
                () -> new PushSum(network)));
        return new Comparison(network, diameter, terms.tolerance(), cap, methods);
    }

    /** One column of uniformly random readings. */
    public static Assignment randomReadings(Topology network, long seed) {
        List<BigDecimal> values = new SplittableRandom(seed)
                .ints(network.size(), 0, LARGEST_RANDOM_READING + 1)
                .mapToObj(BigDecimal::valueOf)
                .toList();
        return Assignment.of(Readings.inOrder("random", values), network, false, note -> {});
    }

    /** The methods that finished with the least of some cost. Echo always finishes, so there is one. */
    public List<Contender> best(ToLongFunction<Usage> cost) {
        List<Contender> finished = methods.stream().filter(Contender::finished).toList();
        ToLongFunction<Contender> spent =
                method -> cost.applyAsLong(method.usage().orElseThrow());
        long least = finished.stream().mapToLong(spent).min().orElseThrow();
        return finished.stream()
                .filter(method -> spent.applyAsLong(method) == least)
                .toList();
    }

    private static List<Contender> twoWayPeers(
            Topology network, Signals signals, ToleranceRun race, int cap, CompareOptions terms) {
        Topology usable = network.twoWay() ? network : network.twoWayPart();
        if (Components.weak(usable).count() > 1) {
            return Stream.of("metropolis", "chebyshev", "gossip")
                    .map(name ->
                            Contender.notRun(name, false, "It needs two-way links, and those do not join all agents."))
                    .toList();
        }
        String where = network.twoWay() ? "" : "; two-way links only";
        Pairs pairs = new Pairs(usable);
        Spectrum spectrum = Spectrum.of(pairs, Math.max(cap, 100), terms.effort());
        String weight = BigDecimal.valueOf(spectrum.bestWeight())
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
        return List.of(
                race.enter(
                        "metropolis",
                        "Weights 1/(1 + the larger degree)" + where,
                        signals,
                        () -> new Metropolis(pairs)),
                race.enter(
                        "chebyshev",
                        "The best constant weight, " + weight + ", accelerated" + where,
                        signals,
                        () -> new Chebyshev(pairs, spectrum, signals.width())),
                race.enter(
                        "gossip",
                        "A random maximal set of pairs in each round" + where,
                        signals,
                        () -> new Gossip(pairs, terms.seed())));
    }

    private static int usualCap(Topology network, int lanes) {
        long rounds = WORK / ((2 * network.linkCount() + network.size()) * lanes);
        return BigDecimal.valueOf(Math.max(100, Math.min(1_000_000, rounds)))
                .round(new MathContext(1))
                .intValueExact();
    }
}
