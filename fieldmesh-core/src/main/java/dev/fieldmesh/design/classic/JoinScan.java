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
 * Meets in the middle: covers all pairs of matrices for the two sides of a {@link Split} in about the time it takes to
 * list each side.
 *
 * <p>Derivation: each side has a matrix with the right sums, in which the shared agent comes first. The joined matrix
 * has the weights of both, and gives the shared agent the sum of its two diagonal entries less 1, which keeps the sums
 * right. For a side, let q be det(I - zA) / (1 - z), and let c be det(I - zB), where B leaves out the shared agent. No
 * other agent has weights on both sides, so expanding the joined determinant along the shared agent's row and column
 * gives
 *
 * <pre>
 * q = q1 c2 + c1 q2 - c1 c2 = (q1 - c1) c2 + c1 q2.
 * </pre>
 *
 * <p>Consensus means q = 1. Given the probing side's q1 and c1, this is a linear equation for c2 and q2. It has no
 * solution if q1 - c1 and c1 share a factor. Otherwise Euclid's algorithm finds one, and all others differ from it by a
 * polynomial t times (c1, c1 - q1). The constant of t is fixed because c2 starts with 1, and its degree is bounded
 * because c2 and q2 have degrees below the size of the stored side. The probing side is at least as large, so at most
 * one t remains, unless both its polynomials fall short of their full degree.
 *
 * <p>Layout: {@link #prepare} lists the stored side into a {@link SideTable}, under a hash of c and q. The table holds
 * only a number for each matrix, from which it is made again on a match. The pieces of the scan are those of the
 * probing side.
 *
 * <p>Cost: a matrix of m agents takes O(m^3) field operations for its polynomials, and on the probing side O(m^2) for
 * Euclid's algorithm and one look-up for each t. So N1 + N2 matrices rule on N1 N2 pairs, with memory for N2 entries. A
 * {@link Sieve} of k conditions makes each pair about p^k times likelier to fit, but gives up the matrices that fail
 * it.
 */
final class JoinScan extends Scan {
    /** No sieve is considered that tries more points than this for each that passes. */
    private static final double MOST_SIFTED = 1e5;

    private final SmallField field;
    private final SideListing probing;
    private final SideListing stored;
    /** How many conditions the sieve has, or 0 without one. */
    private final int conditions;

    private Optional<SideTable> table = Optional.empty();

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
        stored = new SideListing(
                sides.stored,
                sides.split.stored(),
                conditions == 0 ? null : new Sieve(targets, false),
                budget,
                SideTable.MOST_ENTRIES,
                ~seed);
        probing = new SideListing(
                sides.probing,
                sides.split.probing(),
                conditions == 0 ? null : new Sieve(targets, true),
                budget,
                Double.POSITIVE_INFINITY,
                seed);
    }

    /** A scan of every pair, if {@link #isExhaustive} says that it fits in memory. */
    static JoinScan exact(Topology network, Goal goal, SmallField field, Split split, long seed) {
        return new JoinScan(Sides.of(network, goal, field, split), 0, Double.POSITIVE_INFINITY, seed);
    }

    /** The scan for averaging that rules on the most pairs for its cost, within {@code budget} for each side. */
    static JoinScan sampled(Topology network, SmallField field, Split split, double budget, long seed) {
        Sides sides = Sides.of(network, Goal.AVERAGE, field, split);
        // A single condition is left out, since Corners needs two to solve for its last two weights.
        return IntStream.range(0, Math.min(split.stored().length, Corners.mostLanes(field) + 1))
                .filter(conditions -> conditions != 1 && Math.pow(field.prime, conditions - 2) < MOST_SIFTED)
                .mapToObj(conditions -> new JoinScan(sides, conditions, budget, seed))
                .max(Comparator.comparingDouble(JoinScan::pairsForCost))
                .orElseThrow();
    }

    /** Whether both sides are listed in full. */
    boolean isExhaustive() {
        return conditions == 0 && probing.isExhaustive() && stored.isExhaustive();
    }

    /** About how many matrices the pieces run so far have ruled on, counting a pair that passed a sieve for more. */
    double pairs() {
        return covered() * allPairs();
    }

    double pairsForCost() {
        return allPairs() / cost();
    }

    /** Each side's agents as bits, by which a split is recognised when it is drawn again. */
    Set<Long> sides() {
        return Stream.of(probing, stored)
                .map(side -> Arrays.stream(side.agents)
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
    boolean prepare(Workers workers) {
        table = table.or(() -> SideTable.of(stored, workers));
        return table.isPresent();
    }

    @Override
    boolean scan(long piece, Tally tally, Effort effort) {
        Probe probe = new Probe(tally, effort);
        probing.list(piece, (number, matrix) -> probe.stopsAt(matrix));
        return !probe.stopCheck.ended();
    }

    /** One thread's look-ups. */
    private final class Probe {
        private final int length = probing.agents.length;
        private final int size = length + stored.agents.length - 1;
        private final HessenbergPolynomials hessenberg = new HessenbergPolynomials(field, length);
        private final Bezout bezout = new Bezout(field, length);

        private final int[] other = new int[stored.agents.length * stored.agents.length];
        private final int[] joined = new int[size * size];
        /** q1 - c1. */
        private final int[] difference = new int[length];

        private final Tally tally;
        private final StopCheck stopCheck;
        private int[] matrix = new int[0];

        Probe(Tally tally, Effort effort) {
            this.tally = tally;
            stopCheck = new StopCheck(effort);
        }

        boolean stopsAt(int[] weights) {
            matrix = weights;
            findPartners();
            return stopped();
        }

        private boolean stopped() {
            return stopCheck.ends() || tally.satisfied();
        }

        /** Looks up everything that the other side could be. */
        private void findPartners() {
            int[] whole = hessenberg.of(matrix);
            int[] minor = hessenberg.withoutFirstAgent();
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
                // After p of these steps the coefficient is back where it began, so nothing needs undoing.
                addMultiple(1, power, degree);
            }
        }

        /** Adds factor * z^shift to t, which changes c2 and q2 in place. */
        private void addMultiple(int factor, int shift, int degree) {
            int[] minor = hessenberg.withoutFirstAgent();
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
                    .forEach(SideTable.hash(bezout.first(), bezout.second(), stored.agents.length), number -> {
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
