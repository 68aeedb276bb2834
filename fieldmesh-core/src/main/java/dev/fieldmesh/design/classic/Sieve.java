package dev.fieldmesh.design.classic;

import java.util.Arrays;

/**
 * Conditions that let through few weights of each side of a {@link JoinScan}, such that any two that pass already have
 * some coefficients of the joined polynomial right. Each condition makes a pair p times likelier to fit.
 *
 * <p>The first gives the sides opposite traces. The others make (q1 - c1) / c1 and q2 / c2, as series in 1/z, begin
 * with opposite terms. All are linear in a side's q and c, so {@link Corners} finds the weights that pass far faster
 * than they could be tried.
 *
 * @param targets the probing side's value for each condition
 */
record Sieve(int[] targets, boolean probing) {
    int conditions() {
        return targets.length;
    }

    /** Visits the values of the inner weights that pass. */
    void sift(WeightSpace space, int[] inner, int[] base, Corners.Visitor visitor) {
        SmallField field = space.field;
        int length = space.size;
        Characteristic characteristic = new Characteristic(field, length);
        int[] whole = CornerPolynomials.of(space, inner, base, 0, characteristic.of(base), length);
        int[] minor = CornerPolynomials.of(space, inner, base, 1, characteristic.withoutFirstAgent(), length);
        int[] factors = Arrays.stream(targets)
                .map(target -> probing ? field.subtract(0, target) : target)
                .toArray();
        Corners corners = new Corners(space, inner, conditions(), visitor);
        for (int corner = 0; corner < 1 << inner.length; corner++) {
            corners.set(corner, 0, field.add(whole[corner * length + 1], factors[0]));
            for (int lane = 1; lane < conditions(); lane++) {
                int at = (corner + 1) * length - lane;
                long sum = probing ? field.subtract(whole[at], minor[at]) : whole[at];
                for (int term = 0; term < lane; term++) {
                    sum += (long) factors[term + 1] * minor[at + term];
                }
                corners.set(corner, lane, field.reduce(sum));
            }
        }
        corners.visitZeros();
    }

    /** About how many nanoseconds {@link #sift} takes, without its visitor. */
    static double cost(WeightSpace space, int[] inner) {
        return Characteristic.cost(space.size)
                + 2 * CornerPolynomials.cost(space.size, inner.length, space.size)
                + Corners.cost(space, inner);
    }
}
