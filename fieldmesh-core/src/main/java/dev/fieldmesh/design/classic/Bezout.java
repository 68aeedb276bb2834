package dev.fieldmesh.design.classic;

import java.util.Arrays;

/** Euclid's algorithm on short polynomials, lowest power first. Holds scratch space, so each thread needs its own. */
final class Bezout {
    private final SmallField field;
    /** The last two steps of the algorithm, each as a remainder r and the u and v with au + bv = r. */
    private int[][] upper;

    private int[][] lower;

    Bezout(SmallField field, int length) {
        this.field = field;
        upper = new int[3][length];
        lower = new int[3][length];
    }

    static int degree(int[] polynomial, int atMost) {
        int degree = atMost;
        while (degree >= 0 && polynomial[degree] == 0) {
            degree--;
        }
        return degree;
    }

    /** Finds the u and v of least degree with au + bv = 1, and says whether they exist. b must not be 0. */
    boolean solve(int[] a, int[] b) {
        int length = upper[0].length;
        start(upper, a, 1);
        start(lower, b, 2);
        int high = degree(a, length - 1);
        int low = degree(b, length - 1);
        int largest = Math.max(high, low);
        while (low > 0) {
            int inverse = field.prime - field.inverse(lower[0][low]);
            int span = largest - Math.max(high, low);
            for (; high >= low; high = degree(upper[0], high)) {
                int factor = field.multiply(upper[0][high], inverse);
                addShifted(0, factor, high - low, low);
                addShifted(1, factor, high - low, span);
                addShifted(2, factor, high - low, span);
            }
            int[][] rows = upper;
            upper = lower;
            lower = rows;
            int rest = high;
            high = low;
            low = rest;
        }
        if (low < 0) {
            return false;
        }
        int inverse = field.inverse(lower[0][0]);
        for (int power = 0; inverse != 1 && power < length; power++) {
            lower[1][power] = field.multiply(lower[1][power], inverse);
            lower[2][power] = field.multiply(lower[2][power], inverse);
        }
        return true;
    }

    /** u, which the caller may change. */
    int[] first() {
        return lower[1];
    }

    /** v, which the caller may change. */
    int[] second() {
        return lower[2];
    }

    private void addShifted(int row, int factor, int shift, int degree) {
        int[] target = upper[row];
        int[] source = lower[row];
        for (int power = 0; power <= degree; power++) {
            target[power + shift] = field.addProduct(target[power + shift], factor, source[power]);
        }
    }

    private static void start(int[][] rows, int[] polynomial, int unit) {
        System.arraycopy(polynomial, 0, rows[0], 0, rows[0].length);
        Arrays.fill(rows[1], 0);
        Arrays.fill(rows[2], 0);
        rows[unit][0] = 1;
    }
}
