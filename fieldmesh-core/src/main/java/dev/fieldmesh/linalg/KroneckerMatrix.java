package dev.fieldmesh.linalg;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Kronecker product kept as its factors. The first factor's index is the most significant. */
public final class KroneckerMatrix implements Matrix {
    private static final long MOST_EXPANDED_WEIGHTS = 200_000_000;
    private final List<SparseMatrix> factors;
    private final int size;

    private KroneckerMatrix(List<SparseMatrix> factors, int size) {
        this.factors = factors;
        this.size = size;
    }

    /**
     * The product of the matrices, in their order.
     *
     * @throws BadInputException if there are none, their primes differ, or the product has 2^31 rows or more
     */
    public static KroneckerMatrix of(List<? extends Matrix> matrices) {
        if (matrices.isEmpty()) {
            throw new BadInputException("A product needs at least one factor.");
        }
        List<SparseMatrix> factors = new ArrayList<>();
        long size = 1;
        for (Matrix matrix : matrices) {
            if (!matrix.field().equals(matrices.get(0).field())) {
                throw new BadInputException(
                        Message.of("Weights mod " + matrices.get(0).field().prime() + " and weights mod "
                                        + matrix.field().prime() + " cannot be composed.")
                                .withRemedy("Design every factor with the same ", Setting.PRIME, "."));
            }
            size *= matrix.size();
            if (size > Integer.MAX_VALUE) {
                throw new BadInputException(
                        "The product would have more than 2,147,483,647 agents. Use fewer or smaller factors.");
            }
            factors.addAll(matrix instanceof KroneckerMatrix product ? product.factors : List.of(matrix.expanded()));
        }
        return new KroneckerMatrix(List.copyOf(factors), (int) size);
    }

    /** The factors in order. One that was itself a product is replaced by its own factors. */
    public List<SparseMatrix> factors() {
        return factors;
    }

    @Override
    public PrimeField field() {
        return factors.get(0).field();
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public long weightCount() {
        long count = 1;
        for (SparseMatrix factor : factors) {
            count *= factor.weightCount();
        }
        return count;
    }

    @Override
    public KroneckerMatrix transposed() {
        return new KroneckerMatrix(
                factors.stream().map(SparseMatrix::transposed).toList(), size);
    }

    @Override
    public SparseMatrix expanded() {
        if (Math.max(size, weightCount()) > MOST_EXPANDED_WEIGHTS) {
            throw new BadInputException("This needs every weight of the product, and its " + Words.number(weightCount())
                    + " are more than the limit of " + Words.number(MOST_EXPANDED_WEIGHTS) + ". Use fewer factors.");
        }
        return factors.stream().reduce(KroneckerMatrix::product).orElseThrow();
    }

    /** Products are equal when their factors are. One never equals a {@link SparseMatrix}; compare {@link #expanded}. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof KroneckerMatrix that && factors.equals(that.factors);
    }

    @Override
    public int hashCode() {
        return factors.hashCode();
    }

    @Override
    public String toString() {
        return "KroneckerMatrix" + factors;
    }

    private static SparseMatrix product(SparseMatrix a, SparseMatrix b) {
        int[] start = new int[a.size() * b.size() + 1];
        int[] columns = new int[Math.toIntExact(a.weightCount() * b.weightCount())];
        long[] weights = new long[columns.length];
        int count = 0;
        for (int row = 0; row + 1 < start.length; row++) {
            int outer = row / b.size();
            int inner = row % b.size();
            for (int i = a.rowStart(outer); i < a.rowStart(outer + 1); i++) {
                for (int j = b.rowStart(inner); j < b.rowStart(inner + 1); j++) {
                    columns[count] = a.column(i) * b.size() + b.column(j);
                    weights[count++] = a.field().multiply(a.weight(i), b.weight(j));
                }
            }
            start[row + 1] = count;
        }
        return new SparseMatrix(a.field(), start, columns, weights);
    }
}
