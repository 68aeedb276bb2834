package dev.fieldmesh.design.classic.internal;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Goal;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Meets in the middle: covers all pairs of weights for the two sides of a {@link Split} in the time it takes to list
 * each side.
 *
 * <p>For a side, let q be det(I - zA) / (1 - z), and let c be det(I - zB) where B leaves out the shared agent. The
 * joined matrix reaches consensus exactly when (q1 - c1) c2 + c1 q2 = 1. So Euclid's algorithm on one side tells which
 * c2 and q2 the other needs, and a table tells whether it has them.
 */
final class JoinScan extends Scan {
    /** At twelve bytes each. Fixed, so that results do not depend on the machine's memory. */
    static final int MOST_STORED = 1 << 24;

    private static final int PIECE = 1024;

    /** One side's weights, numbered: all of them if there are few enough, or else as many random ones as allowed. */
    private record Side(WeightSpace space, int[] agents, int[] directions, long count, boolean whole, long seed) {
        static Side of(WeightSpace space, int[] agents, double allowed, long seed) {
            int[] directions = IntStream.range(0, space.dimension()).toArray();
            double most = Math.min(allowed, 0x1p52);
            double all = space.choices(directions);
            return new Side(space, agents, directions, (long) Math.ceil(Math.min(all, most)), all <= most, seed);
        }

        void fill(long index, int[] matrix) {
            if (whole) {
                space.choose(directions, index, matrix);
            } else {
                space.draw(directions, Crew.random(seed, index), matrix);
            }
        }
    }

    private final SmallField field;
    private final Side probing;
    private final Side stored;
    private int[] heads = new int[0];
    private int[] nexts = new int[0];
    private int[] marks = new int[0];

    /** Lists at most about {@code budget} nanoseconds' worth of each side. */
    JoinScan(Topology network, Goal goal, SmallField field, Split split, double budget, long seed) {
        this.field = field;
        stored = Side.of(
                new WeightSpace(network, split.stored(), goal, field),
                split.stored(),
                Math.min(MOST_STORED, budget / sampleCost(split.stored())),
                ~seed);
        probing = Side.of(
                new WeightSpace(network, split.probing(), goal, field),
                split.probing(),
                budget / sampleCost(split.probing()),
                seed);
    }

    private static double sampleCost(int[] agents) {
        return 300 + 20.0 * agents.length * agents.length;
    }

    /** Whether both sides are listed in full. */
    boolean whole() {
        return probing.whole && stored.whole;
    }

    /** The number of matrices that the pieces run so far have ruled on. */
    double pairs() {
        return covered() * probing.count * stored.count;
    }

    @Override
    long pieces() {
        return (probing.count + PIECE - 1) / PIECE;
    }

    @Override
    double pieceCost() {
        return Math.min(PIECE, probing.count) * sampleCost(probing.agents);
    }

    @Override
    double setupCost() {
        return stored.count * sampleCost(stored.agents);
    }

    @Override
    boolean prepare(Crew crew) {
        int count = (int) stored.count;
        int size = stored.agents.length;
        heads = new int[Integer.highestOneBit(2 * count - 1)];
        nexts = new int[count];
        marks = new int[count];
        int parts = (count + PIECE - 1) / PIECE;
        long done = crew.run("listing one half mod " + field.prime, 0, parts, parts, part -> {
            Characteristic characteristic = new Characteristic(field, size);
            int[] matrix = new int[size * size];
            for (int index = (int) part * PIECE; index < Math.min(count, (part + 1) * PIECE); index++) {
                stored.fill(index, matrix);
                int[] whole = characteristic.of(matrix);
                long hash = hash(characteristic.withoutFirstAgent(), whole);
                nexts[index] = (int) hash & heads.length - 1;
                marks[index] = (int) (hash >>> 32);
            }
            return false;
        });
        for (int index = 0; done == parts && index < count; index++) {
            int bucket = nexts[index];
            nexts[index] = heads[bucket];
            heads[bucket] = index + 1;
        }
        return done == parts;
    }

    @Override
    boolean scan(long piece, Tally tally, Effort effort) {
        Probe probe = new Probe(tally, effort);
        long end = Math.min(probing.count, (piece + 1) * PIECE);
        for (long index = piece * PIECE; index < end && !probe.stopped(); index++) {
            probe.run(index);
        }
        return !probe.cutShort;
    }

    private long hash(int[] minor, int[] whole) {
        long hash = 0;
        for (int power = 1; power < stored.agents.length; power++) {
            hash = (hash + ((long) minor[power] << 24 | whole[power]) + 1) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        hash *= 0xBF58476D1CE4E5B9L;
        return hash ^ hash >>> 32;
    }

    /** One thread's look-ups. */
    private final class Probe {
        private final int length = probing.agents.length;
        private final int size = length + stored.agents.length - 1;
        private final Characteristic characteristic = new Characteristic(field, length);
        private final Bezout bezout = new Bezout(field, length);
        private final int[] matrix = new int[length * length];
        private final int[] other = new int[stored.agents.length * stored.agents.length];
        private final int[] joined = new int[size * size];
        private final int[] difference = new int[length];
        private final Tally tally;
        private final Effort effort;
        private int steps;
        private boolean cutShort;

        Probe(Tally tally, Effort effort) {
            this.tally = tally;
            this.effort = effort;
        }

        boolean stopped() {
            cutShort |= ++steps % 16_384 == 0 && effort.exhausted();
            return cutShort || tally.satisfied();
        }

        void run(long index) {
            probing.fill(index, matrix);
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
            long hash = hash(bezout.first(), bezout.second());
            for (int entry = heads[(int) hash & heads.length - 1]; entry > 0; entry = nexts[entry - 1]) {
                if (marks[entry - 1] == (int) (hash >>> 32) && !stopped()) {
                    stored.fill(entry - 1, other);
                    Arrays.fill(joined, 0);
                    place(probing.agents, matrix);
                    place(stored.agents, other);
                    joined[probing.agents[0] * (size + 1)] = field.subtract(field.add(matrix[0], other[0]), 1);
                    tally.offer(field, size, joined, 1);
                }
            }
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
