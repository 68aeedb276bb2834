package dev.fieldmesh.design.classic;

import dev.fieldmesh.plan.Goal;
import java.util.Arrays;

/**
 * The first coefficients of det(I - zA) for every way of adding 0 or 1 to some weights of rank one.
 *
 * <p>Derivation: let weight i add u_i v_i' to A, where ' transposes. The response of weight i to weight j is the power
 * series G_ij = -z v_i' (I - zA)^-1 u_j, whose coefficients come from multiplying u_j by A again and again. By the
 * matrix determinant lemma, raising weight j by 1 multiplies the determinant by 1 + G_jj. By the formula of Sherman and
 * Morrison, it turns G_ik into G_ik - G_ij G_jk / (1 + G_jj), which is a step of Gaussian elimination. Every pivot 1 +
 * G_jj starts with 1, so it can always be divided by. Weights are raised from the last to the first, so that each
 * corner is reached once, and only the responses among earlier weights are still needed.
 *
 * <p>Layout: every series is cut off after {@code length} coefficients. In a table for r weights, G_ij starts at index
 * (ir + j) times that length, and its constant is always 0.
 *
 * <p>Cost: for k weights, n agents and length L, the first table takes kLn^2 field operations. Most corners have few
 * earlier weights, so on average each takes about six products of series, whatever the size of the matrix.
 */
final class CornerPolynomials {
    private final SmallField field;
    private final int weights;
    private final int length;
    /** For each number of weights still free, the square table of series by which they act on each other. */
    private final int[][] responses;

    /** -G_ij / (1 + G_jj) for the row i that is being eliminated. */
    private final int[] ratio;

    private final int[] polynomials;

    private CornerPolynomials(SmallField field, int weights, int length) {
        this.field = field;
        this.weights = weights;
        this.length = length;
        responses = new int[weights + 1][];
        Arrays.setAll(responses, free -> new int[free * free * length]);
        ratio = new int[length];
        polynomials = new int[length << weights];
    }

    /**
     * For each corner in turn, {@code length} coefficients. Bit i of a corner's number says that weight i is raised.
     *
     * @param firstAgent 1 for the matrix without its first row and column, else 0
     * @param atBase the polynomial of corner 0, of which any constant factor carries over to all
     */
    static int[] of(WeightSpace space, int[] inner, int[] base, int firstAgent, int[] atBase, int length) {
        CornerPolynomials corners = new CornerPolynomials(space.field, inner.length, length);
        System.arraycopy(atBase, 0, corners.polynomials, 0, length);
        for (int column = 0; column < inner.length; column++) {
            corners.respond(space, inner, base, firstAgent, column);
        }
        corners.expand(inner.length, 0);
        return corners.polynomials;
    }

    /** About how many nanoseconds {@link #of} takes. */
    static double cost(int size, int weights, int length) {
        return (double) weights * length * size * size + Math.scalb(30 + 3.0 * length * length, weights);
    }

    /** Follows an impulse at one weight through the network, and notes what the others see of it. */
    private void respond(WeightSpace space, int[] inner, int[] base, int firstAgent, int column) {
        int size = space.size;
        int[] state = new int[size];
        int[] next = new int[size];
        WeightSpace.Entry source = space.firstEntry(inner[column]);
        state[source.row()] = 1;
        state[source.column()] = space.goal == Goal.AVERAGE ? field.prime - 1 : 0;
        Arrays.fill(state, 0, firstAgent, 0);
        for (int power = 1; power < length; power++) {
            for (int row = 0; row < weights; row++) {
                WeightSpace.Entry link = space.firstEntry(inner[row]);
                responses[weights][(row * weights + column) * length + power] =
                        field.subtract(state[link.row()], state[link.column()]);
            }
            for (int row = firstAgent; row < size; row++) {
                long sum = 0;
                for (int other = 0; other < size; other++) {
                    sum += (long) base[row * size + other] * state[other];
                }
                next[row] = field.reduce(sum);
            }
            System.arraycopy(next, 0, state, 0, size);
        }
    }

    /** Fills in every corner that differs from this one by raising some of the first {@code free} weights. */
    private void expand(int free, int corner) {
        int[] table = responses[free];
        for (int last = free - 1; last >= 0; last--) {
            int raised = corner | 1 << last;
            int pivot = (last * free + last) * length;
            int from = corner * length;
            polynomials[raised * length] = 1;
            for (int power = 1; power < length; power++) {
                polynomials[raised * length + power] =
                        field.reduce(polynomials[from + power] + term(polynomials, from, 0, table, pivot, power));
            }
            for (int row = 0; row < last; row++) {
                eliminate(table, free, last, row);
            }
            expand(last, raised);
        }
    }

    /** Writes one row of the table that holds once weight {@code last} is raised. */
    private void eliminate(int[] table, int free, int last, int row) {
        int pivot = (last * free + last) * length;
        int entry = (row * free + last) * length;
        for (int power = 1; power < length; power++) {
            ratio[power] =
                    field.subtract(0, field.reduce(table[entry + power] + term(ratio, 0, 1, table, pivot, power)));
        }
        int[] smaller = responses[last];
        for (int column = 0; column < last; column++) {
            int from = (row * free + column) * length;
            int to = (row * last + column) * length;
            int across = (last * free + column) * length;
            for (int power = 1; power < length; power++) {
                smaller[to + power] = field.reduce(table[from + power] + term(ratio, 0, 1, table, across, power));
            }
        }
    }

    /** One coefficient of a product. The first series has no term below {@code lowest}, the second no constant. */
    private static long term(int[] first, int firstStart, int lowest, int[] second, int secondStart, int power) {
        long sum = 0;
        for (int i = lowest; i < power; i++) {
            sum += (long) first[firstStart + i] * second[secondStart + power - i];
        }
        return sum;
    }
}
