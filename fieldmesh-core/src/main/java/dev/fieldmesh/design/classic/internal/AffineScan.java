package dev.fieldmesh.design.classic.internal;

import dev.fieldmesh.base.Effort;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Covers every matrix of a network. A piece fixes the outer weights. The characteristic polynomial is affine in each
 * of the k inner ones, so its values at the 2^k corners give it at all p^k points by additions alone.
 */
final class AffineScan extends Scan {
    private static final int MOST_INNER = 13;
    private static final double MOST_STEPS = 3e6;

    private final WeightSpace space;
    private final Symmetries symmetries;
    private final int[] outer;
    private final int[] inner;
    private final long pieces;
    private final long seed;
    private final BigInteger stride;

    AffineScan(WeightSpace space, long seed) {
        this.space = space;
        this.seed = seed;
        symmetries = new Symmetries(space);
        // Bridges go outside first, where their weight of 0 is skipped.
        int[] affine = IntStream.range(space.loops, space.dimension())
                .boxed()
                .sorted(Comparator.comparing(space::isBridge))
                .filter(direction -> space.field.prime > 2 || !space.isBridge(direction))
                .mapToInt(direction -> direction)
                .toArray();
        int count = 0;
        while (count < Math.min(affine.length, MOST_INNER) && Corners.steps(space.field, count + 1) <= MOST_STEPS) {
            count++;
        }
        inner = Arrays.copyOf(affine, count);
        outer = IntStream.range(0, space.dimension())
                .filter(direction -> Arrays.stream(inner).noneMatch(taken -> taken == direction))
                .toArray();
        // Below 2^53 the product of doubles is exact.
        pieces = space.choices(outer) < 0x1p52 ? (long) space.choices(outer) : ENDLESS;
        BigInteger step = BigInteger.valueOf(Crew.random(seed, -1).nextLong(ENDLESS));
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
        double whole = Corners.cost(space, inner.length);
        return 1000 + whole / Math.max(1, saving / 2);
    }

    @Override
    boolean scan(long piece, Tally tally, Effort effort) {
        int[] matrix = new int[space.size * space.size];
        int copies = 1;
        if (pieces == ENDLESS) {
            space.draw(outer, Crew.random(seed, piece), matrix);
        } else {
            // Scattered order makes the first pieces a fair sample, and still reaches each piece once.
            long index = stride.multiply(BigInteger.valueOf(piece + 1))
                    .mod(BigInteger.valueOf(pieces))
                    .longValue();
            space.choose(outer, index, matrix);
            copies = space.loops == 0 ? 1 : symmetries.copies(matrix);
        }
        return copies == 0 || new Corners(space, inner, matrix, copies, tally, effort).search();
    }
}
