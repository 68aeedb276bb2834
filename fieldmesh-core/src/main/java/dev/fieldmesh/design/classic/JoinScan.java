package dev.fieldmesh.design.classic;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Goal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Meets in the middle: covers all pairs of weights for the two sides of a {@link Split} in the time it takes to list
 * each side.
 *
 * <p>For a side, let q be det(I - zA) / (1 - z), and let c be det(I - zB) where B leaves out the shared agent. The
 * joined matrix reaches consensus exactly when (q1 - c1) c2 + c1 q2 = 1. So Euclid's algorithm on one side tells which
 * c2 and q2 the other needs, and a table tells whether it has them.
 */
final class JoinScan extends Scan {
    /** No sieve is considered that tries more points than this for each that passes. */
    private static final double MOST_SIFTED = 1e5;

    private final SmallField field;
    private final Half probing;
    private final Half stored;
    private final int conditions;
    private Optional<HalfTable> table = Optional.empty();

    /** A split with the weights that each of its sides can have. */
    private record Sides(Split split, WeightSpace probing, WeightSpace stored) {
        static Sides of(Topology network, Goal goal, SmallField field, Split split) {
            return new Sides(
                    split,
                    new WeightSpace(network, split.probing(), goal, field),
                    new WeightSpace(network, split.stored(), goal, field));
        }
    }

    /** Lists at most about {@code budget} nanoseconds' worth of each side, through a sieve of so many conditions. */
    private JoinScan(Sides sides, int conditions, double budget, long seed) {
        field = sides.stored.field;
        this.conditions = conditions;
        int[] targets =
                Workers.random(seed, -1).ints(conditions, 0, field.prime).toArray();
        stored = new Half(
                sides.stored,
                sides.split.stored(),
                conditions == 0 ? null : new Sieve(targets, false),
                budget,
                HalfTable.MOST_ENTRIES,
                ~seed);
        probing = new Half(
                sides.probing,
                sides.split.probing(),
                conditions == 0 ? null : new Sieve(targets, true),
                budget,
                Double.POSITIVE_INFINITY,
                seed);
    }

    /** A scan of every pair, if {@link #whole} says that it fits in memory. */
    static JoinScan exact(Topology network, Goal goal, SmallField field, Split split, long seed) {
        return new JoinScan(Sides.of(network, goal, field, split), 0, Double.POSITIVE_INFINITY, seed);
    }

    /** The scan for averaging that rules on the most pairs for its cost, within {@code budget} for each side. */
    static JoinScan sampled(Topology network, SmallField field, Split split, double budget, long seed) {
        Sides sides = Sides.of(network, Goal.AVERAGE, field, split);
        return IntStream.range(0, Math.min(split.stored().length, Corners.mostLanes(field) + 1))
                .filter(conditions -> conditions != 1 && Math.pow(field.prime, conditions - 2) < MOST_SIFTED)
                .mapToObj(conditions -> new JoinScan(sides, conditions, budget, seed))
                .max(Comparator.comparingDouble(JoinScan::pairsForCost))
                .orElseThrow();
    }

    /** Whether both sides are listed in full. */
    boolean whole() {
        return conditions == 0 && probing.whole() && stored.whole();
    }

    /** About how many matrices the pieces run so far have ruled on, counting a pair that passed a sieve for more. */
    double pairs() {
        return covered() * allPairs();
    }

    double pairsForCost() {
        return allPairs() / cost();
    }

    /** Each side's agents as bits. */
    Set<Long> sides() {
        return Stream.of(probing, stored)
                .map(half -> Arrays.stream(half.agents)
                        .mapToLong(agent -> 1L << agent)
                        .sum())
                .collect(Collectors.toSet());
    }

    private double allPairs() {
        return probing.size() * stored.size() * Math.pow(field.prime, conditions);
    }

    @Override
    long pieces() {
        return probing.pieces();
    }

    @Override
    double pieceCost() {
        return probing.pieceCost();
    }

    @Override
    double setupCost() {
        return stored.pieces() * stored.pieceCost();
    }

    @Override
    boolean prepare(Workers crew) {
        table = table.or(() -> HalfTable.of(stored, crew));
        return table.isPresent();
    }

    @Override
    boolean scan(long piece, Tally tally, Effort effort) {
        Probe probe = new Probe(tally, effort);
        probing.list(piece, (number, matrix) -> probe.stopsAt(matrix));
        return !probe.patience.ended();
    }

    /** One thread's look-ups. */
    private final class Probe {
        private final int length = probing.agents.length;
        private final int size = length + stored.agents.length - 1;
        private final Characteristic characteristic = new Characteristic(field, length);
        private final Bezout bezout = new Bezout(field, length);

        private final int[] other = new int[stored.agents.length * stored.agents.length];
        private final int[] joined = new int[size * size];
        private final int[] difference = new int[length];
        private final Tally tally;
        private final StopCheck patience;
        private int[] matrix = new int[0];

        Probe(Tally tally, Effort effort) {
            this.tally = tally;
            patience = new StopCheck(effort);
        }

        boolean stopsAt(int[] weights) {
            matrix = weights;
            complete();
            return stopped();
        }

        private boolean stopped() {
            return patience.ends() || tally.satisfied();
        }

        /** Looks up everything that the other side could be. */
        private void complete() {
            int[] whole = characteristic.of(matrix);
            int[] minor = characteristic.withoutFirstAgent();
            for (int power = 0; power < length; power++) {
                difference[power] = field.subtract(whole[power], minor[power]);
            }
            if (!bezout.solve(difference, minor)) {
                return;
            }
            // Every solution is the least one plus t times (c1, c1 - q1), and c2 must start with 1.
            int degree = Math.max(Bezout.degree(difference, length - 1), Bezout.degree(minor, length - 1));
            int most = stored.agents.length - 1;
            addMultiple(field.subtract(1, bezout.first()[0]), 0, degree);
            if (Bezout.degree(bezout.first(), length - 1) <= most
                    && Bezout.degree(bezout.second(), length - 1) <= most) {
                vary(most - degree, degree);
            }
        }

        /** Tries all values of the coefficients of t from z to z^power. */
        private void vary(int power, int degree) {
            if (power <= 0) {
                lookUp();
                return;
            }
            for (int value = 0; value < field.prime && !stopped(); value++) {
                vary(power - 1, degree);
                addMultiple(1, power, degree);
            }
        }

        private void addMultiple(int factor, int shift, int degree) {
            int[] minor = characteristic.withoutFirstAgent();
            int[] first = bezout.first();
            int[] second = bezout.second();
            for (int power = 0; factor != 0 && power <= degree; power++) {
                first[power + shift] = field.addProduct(first[power + shift], factor, minor[power]);
                second[power + shift] =
                        field.addProduct(second[power + shift], field.prime - factor, difference[power]);
            }
        }

        /** A match of hashes is only a candidate, which the tally judges. */
        private void lookUp() {
            table.orElseThrow()
                    .forEach(HalfTable.hash(bezout.first(), bezout.second(), stored.agents.length), number -> {
                        if (!stopped()) {
                            stored.fill(number, other);
                            Arrays.fill(joined, 0);
                            place(probing.agents, matrix);
                            place(stored.agents, other);
                            joined[probing.agents[0] * (size + 1)] = field.subtract(field.add(matrix[0], other[0]), 1);
                            tally.offer(field, size, joined, 1);
                        }
                    });
        }

        private void place(int[] agents, int[] part) {
            for (int row = 0; row < agents.length; row++) {
                for (int column = 0; column < agents.length; column++) {
                    joined[agents[row] * size + agents[column]] = part[row * agents.length + column];
                }
            }
        }
    }
}
