package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.base.internal.Parallel;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.linalg.KroneckerMatrix;
import dev.fieldmesh.linalg.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Applies a Kronecker product one factor at a time.
 *
 * <p>Derivation: a row's number has one digit for each factor, the first most significant, and each factor acts on its
 * own digit alone. A pass for a factor of size k reads the state as k runs, one for each value of the leading digit,
 * and combines whole runs, so its loops are long even for a tiny factor. It writes that digit last, which brings the
 * next factor's to the front. After the last factor the order is restored.
 *
 * <p>Layout: each column is an array of its own. Values are reduced only where the next pass could take them above
 * 2^62, and at the end of the round. The factors' row sums tell in advance where that is.
 *
 * <p>Cost: for n rows in all, a factor of size k with m weights takes nm / k multiplications for each column.
 */
final class KroneckerIteration implements Iteration {
    private static final int TILE = 512;

    private final List<SparseMatrix> factors;
    private final PrimeField field;
    private final long[][] columns;
    /** For each factor: whether its sums overflow even from residues, and whether its results must be reduced. */
    private final boolean[] wide;

    private final boolean[] reduces;
    private long[] spare;

    KroneckerIteration(KroneckerMatrix product, int width) {
        factors = product.factors();
        field = product.field();
        columns = new long[width][product.size()];
        spare = new long[product.size()];
        wide = new boolean[factors.size()];
        reduces = new boolean[factors.size()];
        double largest = (double) field.prime();
        for (int i = 0; i < factors.size(); i++) {
            double growth = largestRowSum(factors.get(i));
            if (i > 0 && (wide[i - 1] || largest * growth > 0x1p62)) {
                reduces[i - 1] = true;
                largest = (double) field.prime();
            }
            largest *= growth;
            wide[i] = largest > 0x1p62;
        }
        reduces[factors.size() - 1] = true;
    }

    @Override
    public void set(int row, int column, long value) {
        columns[column][row] = value;
    }

    @Override
    public long get(int row, int column) {
        return columns[column][row];
    }

    @Override
    public void advance() {
        for (int column = 0; column < columns.length; column++) {
            for (int i = 0; i < factors.size(); i++) {
                int index = i;
                long[] in = columns[column];
                long[] out = spare;
                int run = in.length / factors.get(i).size();
                Parallel.over(run, run * factors.get(i).weightCount(), (from, to) -> pass(index, in, out, from, to));
                columns[column] = out;
                spare = in;
            }
        }
    }

    private void pass(int index, long[] in, long[] out, int from, int to) {
        SparseMatrix factor = factors.get(index);
        int size = factor.size();
        int run = in.length / size;
        long[] sums = new long[Math.min(TILE, to - from)];
        for (int first = from; first < to; first += TILE) {
            int count = Math.min(TILE, to - first);
            for (int row = 0; row < size; row++) {
                Arrays.fill(sums, 0);
                for (int entry = factor.rowStart(row); entry < factor.rowStart(row + 1); entry++) {
                    add(sums, count, factor.weight(entry), in, factor.column(entry) * run + first, wide[index]);
                }
                scatter(sums, count, out, first * size + row, size, reduces[index]);
            }
        }
    }

    private void add(long[] sums, int count, long weight, long[] in, int offset, boolean reducing) {
        if (reducing) {
            for (int i = 0; i < count; i++) {
                sums[i] = field.addProduct(sums[i], weight, in[offset + i]);
            }
        } else {
            for (int i = 0; i < count; i++) {
                sums[i] += weight * in[offset + i];
            }
        }
    }

    private void scatter(long[] sums, int count, long[] out, int offset, int stride, boolean reducing) {
        for (int i = 0; i < count; i++) {
            out[offset + i * stride] = reducing ? field.reduce(sums[i]) : sums[i];
        }
    }

    private static double largestRowSum(SparseMatrix matrix) {
        return IntStream.range(0, matrix.size())
                .mapToDouble(row -> IntStream.range(matrix.rowStart(row), matrix.rowStart(row + 1))
                        .mapToDouble(entry -> (double) matrix.weight(entry))
                        .sum())
                .reduce(1, Math::max);
    }
}
