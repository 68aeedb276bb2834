package dev.fieldmesh.design.classic;

import java.util.Arrays;

/**
 * Finds the common zeros of some functions that are affine in each of k weights, from their values at the 2^k corners.
 * Points that leave a bridge without a weight are passed over. An object serves once: {@link #set} every value, then
 * {@link #visitZeros}.
 *
 * <p>Derivation: such a function is a sum of 2^k terms, one for each set of weights: a coefficient times the product of
 * that set. Its value at a corner is the sum of the coefficients of all subsets of the weights that are 1 there, so
 * taking differences along each weight in turn recovers the coefficients. Now write the function as g + wh, where w is
 * the last weight and g and h depend on the others. For w = 0 it is g, and each step of w adds h. This gives a function
 * of one weight fewer by additions alone, and the search recurses on it. For p above 3 the last two weights are solved
 * for and not tried, which needs the first function to be the matrix's trace, up to sign and a constant.
 *
 * <p>Layout: the functions lie side by side in the lanes of a long, the first in the lowest bits. A lane has the b bits
 * of a residue and one more, so it holds the sum of two residues. While r weights are free, their coefficients are in
 * {@code terms} from index 2^r on, and bit i of the offset says that weight i is in the term. With two weights x and y
 * left, the functions are therefore
 *
 * <pre>
 * terms[4] + terms[5] x + terms[6] y + terms[7] xy.
 * </pre>
 *
 * <p>Cost: k 2^(k-1) additions of longs find the coefficients. For p above 3 and two functions or more, O(p^(k-2))
 * additions and p^(k-2) quadratic equations follow; otherwise there are one or a few additions for each of the p^k
 * points. The memory is 2^(k+1) longs.
 */
final class Corners {
    /** Hears of the weights at a zero. */
    interface Visitor {
        /** Returns true to end the search. The array is reused for the next zero. */
        boolean stopsAt(int[] values);
    }

    private final SmallField field;
    private final int width;
    private final int lanes;
    /** 1 in every lane. */
    private final long ones;
    /** 2^b - p in every lane. */
    private final long bias;
    /** For r free weights, from index 2^r: the coefficient of each product of them. */
    private final long[] terms;

    /** The least value of each weight: 1 for a bridge, otherwise 0. */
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

    /** How many functions fit in a long. */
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

    /** Turns the values at the corners into coefficients, and visits zeros until the visitor stops. */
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

    /** Adds mod p in every lane. The bias carries into a lane's top bit exactly when its sum is p or more. */
    private long add(long a, long b) {
        long sum = a + b;
        return sum - ((sum + bias) >>> (width - 1) & ones) * field.prime;
    }

    /** Goes through the values of the first {@code free} weights. The later ones are fixed in {@code values}. */
    private void descend(int free) {
        if (free == 0) {
            if (terms[1] == 0) {
                visitPoint();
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

    /** Mod 2 the quadratic formula fails, and mod 3 trying all nine points is cheaper. */
    private void tryLastTwo() {
        long constant = terms[4];
        long slope = terms[5];
        for (int y = 0; y < field.prime; y++) {
            long sum = constant;
            for (int x = 0; x < field.prime; x++) {
                if (sum == 0) {
                    values[0] = x;
                    values[1] = y;
                    visitPoint();
                }
                sum = add(sum, slope);
            }
            constant = add(constant, terms[6]);
            slope = add(slope, terms[7]);
        }
    }

    /**
     * Both weights lower the trace alike, so the first function fixes their total t = x + y. Putting y = t - x into the
     * second, a + bx + cy + dxy, leaves (a + ct) + (b - c + dt)x - dx^2. Only its roots need be tried in the other
     * functions.
     */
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
        visitPoint();
    }

    private int lane(int term, int lane) {
        return (int) (terms[term] >>> (lane * width)) & ((1 << width) - 1);
    }

    /** The recursion skips a bridge of weight 0, but the last two weights do not come from it. */
    private void visitPoint() {
        if (!stopped && (values.length < 2 || (values[0] >= lowest[0] && values[1] >= lowest[1]))) {
            stopped = visitor.stopsAt(values);
        }
    }
}
