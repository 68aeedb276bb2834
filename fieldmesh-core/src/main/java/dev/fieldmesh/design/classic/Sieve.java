package dev.fieldmesh.design.classic;

import java.util.Arrays;

/**
 * Conditions that let through few matrices of each side of a {@link JoinScan}, such that any two that pass already have
 * some coefficients of the joined polynomial right. Each condition makes a pair about p times likelier to fit.
 *
 * <p>The joined polynomial is (q1 - c1) c2 + c1 q2. Its coefficient of z is the sum of those of q1 and q2, so the first
 * condition sets these to a target and its negative. The other targets are the first terms of a series T in 1/z. The
 * probing side must have q1 - c1 = T c1 in its highest coefficients, and the stored side q2 = -T c2. The highest
 * coefficients of the joined polynomial are then those of T c1 c2 - T c1 c2, which are 0.
 *
 * <p>All conditions are linear in the coefficients of a side's q and c, and so affine in its inner weights.
 * {@link Corners} therefore finds the weights that pass far faster than they could be tried.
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
        HessenbergPolynomials hessenberg = new HessenbergPolynomials(field, length);
        int[] whole = CornerPolynomials.of(space, inner, base, 0, hessenberg.of(base), length);
        int[] minor = CornerPolynomials.of(space, inner, base, 1, hessenberg.withoutFirstAgent(), length);
        int[] factors = Arrays.stream(targets)
                .map(target -> probing ? field.subtract(0, target) : target)
                .toArray();
        Corners corners = new Corners(space, inner, conditions(), visitor);
        for (int corner = 0; corner < 1 << inner.length; corner++) {
            corners.set(corner, 0, field.add(whole[corner * length + 1], factors[0]));
            for (int lane = 1; lane < conditions(); lane++) {
                // Lane 1 takes the highest coefficient, lane 2 the one below it, and so on.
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
        return HessenbergPolynomials.cost(space.size)
                + 2 * CornerPolynomials.cost(space.size, inner.length, space.size)
                + Corners.cost(space, inner);
    }
}
