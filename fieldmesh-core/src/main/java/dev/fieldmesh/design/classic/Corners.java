package dev.fieldmesh.design.classic;

import java.util.Arrays;

/**
 * Finds the common zeros of some functions that are affine in each of k weights, from their values at the 2^k corners.
 * The functions lie side by side in the lanes of one long, so a few instructions add them all mod p. The first must be
 * the trace, up to sign and a constant. Points that leave a bridge without a weight are passed over.
 */
final class Corners {
    /** Hears of the weights at a zero. */
    interface Visitor {
        boolean stopsAt(int[] values);
    }

    private final SmallField field;
    private final int width;
    private final int lanes;
    private final long ones;
    private final long bias;
    /** For r free weights, from index 2^r: the coefficient of each product of them. */
    private final long[] terms;

    private final int[] lowest;
    private final int[] values;
    private final Visitor visitor;
    private boolean stopped;

    Corners(WeightSpace space, int[] inner, int lanes, Visitor visitor) {
        this.lanes = lanes;
        this.visitor = visitor;
        field = space.field;
        width = width(field);
        long pattern = 0;
        for (int lane = 0; lane < lanes; lane++) {
            pattern |= 1L << (lane * width);
        }
        ones = pattern;
        bias = ones * ((1L << (width - 1)) - field.prime);
        terms = new long[2 << inner.length];
        values = new int[inner.length];
        lowest = new int[inner.length];
        Arrays.setAll(lowest, i -> space.isBridge(inner[i]) ? 1 : 0);
    }

    static int mostLanes(SmallField field) {
        return Long.SIZE / width(field);
    }

    private static int width(SmallField field) {
        return 33 - Integer.numberOfLeadingZeros(field.prime - 1);
    }

    /** About how many nanoseconds it takes to visit all values of this many weights. */
    static double cost(WeightSpace space, int[] inner) {
        int prime = space.field.prime;
        if (inner.length < 2) {
            return 3.0 * prime;
        }
        return space.choices(Arrays.copyOfRange(inner, 2, inner.length)) * (prime > 3 ? 50 : 3.5 * prime * prime)
                + Math.scalb(2.0 * inner.length, inner.length);
    }

    /** Gives one function's value at one corner, once. */
    void set(int corner, int lane, int value) {
        terms[terms.length / 2 + corner] |= (long) value << (lane * width);
    }

    void visitZeros() {
        int corners = terms.length / 2;
        for (int bit = 1; bit < corners; bit <<= 1) {
            for (int corner = bit; corner < corners; corner = (corner + 1) | bit) {
                terms[corners + corner] =
                        add(terms[corners + corner], ones * field.prime - terms[corners + corner - bit]);
            }
        }
        descend(values.length);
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
                if (value >= lowest[free - 1]) {
                    descend(free - 1);
                }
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
        if (!stopped && (values.length < 2 || (values[0] >= lowest[0] && values[1] >= lowest[1]))) {
            stopped = visitor.stopsAt(values);
        }
    }
}
