package dev.fieldmesh.design.classic;

import dev.fieldmesh.base.Effort;
import java.math.BigInteger;

/**
 * Covers every matrix of a network. A piece fixes the outer weights. The polynomial q is affine in each of the k inner
 * ones, so {@link Corners} finds from its values at the 2^k corners where its first coefficients vanish. If there are
 * too many choices of outer weights to number, each piece draws one at random, and the scan never finishes.
 */
final class AffineScan extends Scan {
    private static final int MOST_INNER = 13;
    private static final double MOST_COST = 8e6;
    /** So few matrices pass this many coefficients that more would cost more than they save. */
    private static final int MOST_LANES = 14;

    private final WeightSpace space;
    private final Symmetries symmetries;
    private final int[] outer;
    private final int[] inner;
    /** The coefficients of z up to z^lanes are tested. */
    private final int lanes;

    private final long pieces;
    private final long seed;
    /** The step from one piece's choice of outer weights to the next. It shares no factor with their number. */
    private final BigInteger stride;

    AffineScan(WeightSpace space, long seed) {
        this.space = space;
        this.seed = seed;
        symmetries = new Symmetries(space);
        lanes = Math.min(space.size - 1, Math.min(MOST_LANES, Corners.mostLanes(space.field)));
        inner = space.inner(MOST_INNER, some -> Corners.cost(space, some) <= MOST_COST);
        outer = space.outer(inner);
        // Below 2^53 the product of doubles is exact.
        pieces = space.choices(outer) < 0x1p52 ? (long) space.choices(outer) : ENDLESS;
        BigInteger step = BigInteger.valueOf(Workers.random(seed, -1).nextLong(ENDLESS));
        while (!step.gcd(BigInteger.valueOf(pieces)).equals(BigInteger.ONE)) {
            step = step.add(BigInteger.ONE);
        }
        stride = step;
    }

    @Override
    long pieces() {
        return pieces;
    }

    @Override
    double pieceCost() {
        double saving = pieces == ENDLESS ? 1 : Math.min(symmetries.order(), Math.pow(space.field.prime, space.loops));
        double whole = Corners.cost(space, inner)
                + HessenbergPolynomials.cost(space.size)
                + CornerPolynomials.cost(space.size, inner.length, lanes + 1);
        return 1000 + whole / Math.max(1, saving / 2);
    }

    @Override
    boolean scan(long piece, Tally tally, Effort effort) {
        int[] matrix = new int[space.size * space.size];
        int copies = 1;
        if (pieces == ENDLESS) {
            space.draw(outer, Workers.random(seed, piece), matrix);
        } else {
            // Scattered order makes the first pieces a fair sample, and still reaches each piece once.
            long index = stride.multiply(BigInteger.valueOf(piece + 1))
                    .mod(BigInteger.valueOf(pieces))
                    .longValue();
            space.choose(outer, index, matrix);
            copies = space.loops == 0 || tally.keepsAll() ? 1 : symmetries.copies(matrix);
        }
        return copies == 0 || search(matrix, copies, tally, effort);
    }

    private boolean search(int[] base, int copies, Tally tally, Effort effort) {
        StopCheck stopCheck = new StopCheck(effort);
        int[] candidate = new int[base.length];
        Corners corners = new Corners(space, inner, lanes, values -> {
            // When the lanes hold all of q, a zero is sure to reach consensus, and only its rounds are unknown.
            if (lanes < space.size - 1 || !tally.countUnchecked(copies)) {
                space.place(base, inner, values, candidate);
                tally.offer(space.field, space.size, candidate, copies);
            }
            return stopCheck.ends() || tally.satisfied();
        });
        int[] atBase = new HessenbergPolynomials(space.field, space.size).of(base);
        int[] polynomials = CornerPolynomials.of(space, inner, base, 0, atBase, lanes + 1);
        for (int corner = 0; corner < 1 << inner.length; corner++) {
            for (int lane = 0; lane < lanes; lane++) {
                corners.set(corner, lane, polynomials[corner * (lanes + 1) + lane + 1]);
            }
        }
        corners.visitZeros();
        return !stopCheck.ended();
    }
}
