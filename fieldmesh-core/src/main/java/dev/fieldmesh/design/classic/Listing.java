package dev.fieldmesh.design.classic;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Goal;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;

/** Writes out the matrices that {@link Counting} has counted, by a scan that skips no symmetric copy. */
public final class Listing {
    private static final int MOST_ENTRIES = 25_000_000;

    private Listing() {}

    /** All {@code count} of them, in the order of a dictionary. */
    public static List<SparseMatrix> of(
            Topology network, Goal goal, PrimeField field, BigInteger count, int threads, Effort effort) {
        int size = network.size();
        if (count.signum() == 0) {
            return List.of();
        }
        if (count.compareTo(BigInteger.valueOf(MOST_ENTRIES / size / size)) > 0) {
            throw tooMany(size, count.bitLength() < Long.SIZE ? Words.number(count) : "far more");
        }
        if (count.equals(BigInteger.ONE) && size <= 2) {
            // One agent, or two that average: every weight is 1/n, for a prime of any size.
            long[][] rows = new long[size][size];
            Arrays.stream(rows).forEach(row -> Arrays.fill(row, field.inverse(field.reduce(size))));
            if (size == 1 || goal == Goal.AVERAGE) {
                return List.of(SparseMatrix.of(field, rows));
            }
        }
        Search.obstacle(network, field.prime()).ifPresent(reason -> {
            throw NoAnswerException.gaveUp("The matrices cannot be listed, since " + reason + ".");
        });
        Tally tally = Tally.keepingAll();
        Scan scan = new AffineScan(WeightSpace.of(network, goal, new SmallField(field.prime())), 1);
        scan.advance("listing mod " + field.prime(), Double.POSITIVE_INFINITY, tally, new Workers(threads, effort));
        if (!scan.finished()) {
            throw NoAnswerException.gaveUp(Message.of("There are " + Words.number(count)
                            + " matrices, but the time ran out before all were listed.")
                    .withRemedy("Allow more time with ", Setting.TIME_LIMIT, "."));
        }
        if (tally.kept().size() != count.intValueExact()) {
            throw new IllegalStateException("Listed " + tally.kept().size() + " matrices, and counted " + count + ".");
        }
        return view(tally.kept().stream().sorted(Arrays::compare).toList(), field, size);
    }

    /** The error for a count that is above the limit. */
    public static BadInputException tooMany(int size, String count) {
        return new BadInputException("At most " + Words.number(MOST_ENTRIES / size / size)
                + " matrices of this size are listed, and there are " + count + ". Use a smaller prime or network.");
    }

    private static List<SparseMatrix> view(List<int[]> matrices, PrimeField field, int size) {
        return new AbstractList<>() {
            @Override
            public SparseMatrix get(int index) {
                long[][] rows = new long[size][size];
                for (int cell = 0; cell < size * size; cell++) {
                    rows[cell / size][cell % size] = matrices.get(index)[cell];
                }
                return SparseMatrix.of(field, rows);
            }

            @Override
            public int size() {
                return matrices.size();
            }
        };
    }
}
