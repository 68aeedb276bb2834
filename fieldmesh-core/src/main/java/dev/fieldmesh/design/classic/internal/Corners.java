package dev.fieldmesh.design.classic.internal;

import dev.fieldmesh.base.Effort;

/**
 * One piece of an {@link AffineScan}. The leading coefficients of a polynomial lie side by side in one long, so a few
 * instructions add them all mod p. A point at which they all vanish is then judged exactly.
 */
final class Corners {
    private final WeightSpace space;
    private final SmallField field;
    private final int[] inner;
    private final int[] base;
    private final int copies;
    private final Tally tally;
    private final Effort effort;
    private final int width;
    private final int lanes;
    private final long ones;
    private final long bias;
    /** For r free weights, from index 2^r: the coefficient of each product of them. */
    private final long[] terms;

    private final int[] values;
    private final int[] candidate;
    private boolean stopped;
    private boolean cutShort;
    private int judged;

    Corners(WeightSpace space, int[] inner, int[] base, int copies, Tally tally, Effort effort) {
        this.space = space;
        this.inner = inner;
        this.base = base;
        this.copies = copies;
        this.tally = tally;
        this.effort = effort;
        field = space.field;
        width = 33 - Integer.numberOfLeadingZeros(field.prime - 1);
        lanes = Math.min(space.size - 1, Long.SIZE / width);
        long pattern = 0;
        for (int lane = 0; lane < lanes; lane++) {
            pattern |= 1L << (lane * width);
        }
        ones = pattern;
        bias = ones * ((1L << (width - 1)) - field.prime);
        terms = new long[2 << inner.length];
        values = new int[inner.length];
        candidate = new int[base.length];
    }

    /** About how many nanoseconds it takes to visit all values of this many weights. */
    static double steps(SmallField field, int weights) {
        return field.prime > 3 && weights >= 2
                ? 25 * Math.pow(field.prime, weights - 2)
                : (field.prime > 3 ? 0.1 : 1.8) * Math.pow(field.prime, weights);
    }

    static double cost(WeightSpace space, int weights) {
        return 2 * steps(space.field, weights) + Math.scalb(100 + 2 * Math.pow(space.size, 3), weights);
    }

    /** Returns false if the effort ended first. */
    boolean search() {
        int corners = 1 << inner.length;
        Characteristic characteristic = new Characteristic(field, space.size);
        int[] matrix = base.clone();
        for (int step = 0; step < corners; step++) {
            int corner = step ^ step >> 1;
            if (step > 0) {
                int changed = Integer.numberOfTrailingZeros(step);
                space.move(matrix, inner[changed], (corner >> changed & 1) == 1 ? 1 : field.prime - 1);
            }
            if (step % 256 == 255 && effort.exhausted()) {
                return false;
            }
            int[] polynomial = characteristic.of(matrix);
            for (int lane = 0; lane < lanes; lane++) {
                terms[corners + corner] |= (long) polynomial[lane + 1] << (lane * width);
            }
        }
        for (int bit = 1; bit < corners; bit <<= 1) {
            for (int corner = bit; corner < corners; corner = (corner + 1) | bit) {
                terms[corners + corner] =
                        add(terms[corners + corner], ones * field.prime - terms[corners + corner - bit]);
            }
        }
        descend(inner.length);
        return !cutShort;
    }

    private long add(long a, long b) {
        long sum = a + b;
        return sum - ((sum + bias) >>> (width - 1) & ones) * field.prime;
    }

    private void descend(int free) {
        if (free == 0) {
            if (terms[1] == 0) {
                judge();
            }
        } else if (free == 2) {
            if (field.prime > 3 && lanes >= 2) {
                solveLastTwo();
            } else {
                tryLastTwo();
            }
        } else {
            int half = 1 << (free - 1);
            System.arraycopy(terms, 2 * half, terms, half, half);
            for (int value = 0; value < field.prime && !stopped; value++) {
                for (int i = half; value > 0 && i < 2 * half; i++) {
                    terms[i] = add(terms[i], terms[i + 2 * half]);
                }
                values[free - 1] = value;
                descend(free - 1);
            }
        }
    }

    private void tryLastTwo() {
        long constant = terms[4];
        long slope = terms[5];
        for (int y = 0; y < field.prime; y++) {
            long sum = constant;
            for (int x = 0; x < field.prime; x++) {
                if (sum == 0) {
                    values[0] = x;
                    values[1] = y;
                    judge();
                }
                sum = add(sum, slope);
            }
            constant = add(constant, terms[6]);
            slope = add(slope, terms[7]);
        }
    }

    /** Both weights lower the trace alike, which fixes x + y. The next coefficient is then a quadratic in x. */
    private void solveLastTwo() {
        int total = field.multiply(field.prime - lane(4, 0), field.inverse(lane(5, 0)));
        int negatedSquare = lane(7, 1);
        int linear = field.addProduct(lane(5, 1) + field.prime - lane(6, 1), total, negatedSquare);
        int constant = field.addProduct(lane(4, 1), total, lane(6, 1));
        if (negatedSquare != 0) {
            int root = field.squareRoot(field.reduce((long) linear * linear + 4L * negatedSquare * constant));
            int scale = field.inverse(field.add(negatedSquare, negatedSquare));
            if (root >= 0) {
                tryPoint(field.multiply(linear + root, scale), total);
            }
            if (root > 0) {
                tryPoint(field.multiply(linear + field.prime - root, scale), total);
            }
        } else if (linear != 0) {
            tryPoint(field.multiply(field.prime - constant, field.inverse(linear)), total);
        } else {
            for (int x = 0; constant == 0 && x < field.prime; x++) {
                tryPoint(x, total);
            }
        }
    }

    private void tryPoint(int x, int total) {
        int y = field.subtract(total, x);
        long both = field.multiply(x, y);
        for (int lane = 2; lane < lanes; lane++) {
            long sum = lane(4, lane) + (long) x * lane(5, lane) + (long) y * lane(6, lane) + both * lane(7, lane);
            if (field.reduce(sum) != 0) {
                return;
            }
        }
        values[0] = x;
        values[1] = y;
        judge();
    }

    private int lane(int term, int lane) {
        return (int) (terms[term] >>> (lane * width)) & ((1 << width) - 1);
    }

    private void judge() {
        if (stopped || (lanes == space.size - 1 && tally.countUnseen(copies))) {
            return;
        }
        System.arraycopy(base, 0, candidate, 0, base.length);
        for (int i = 0; i < inner.length; i++) {
            space.move(candidate, inner[i], values[i]);
        }
        tally.offer(field, space.size, candidate, copies);
        cutShort = ++judged % 4096 == 0 && effort.exhausted();
        stopped = cutShort || tally.satisfied();
    }
}
