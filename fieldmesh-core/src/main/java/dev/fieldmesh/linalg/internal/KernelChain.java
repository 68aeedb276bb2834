package dev.fieldmesh.linalg.internal;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.field.PrimeField;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The kernels of B, B^2 and so on, from one elimination in cubic time.
 *
 * <p>The columns of B go into a {@link Span}, tagged with their preimages. Each kernel vector is then offered to
 * it. One that lies in the span yields a vector of the next kernel; one that does not is the top of a Jordan chain.
 *
 * @param basis of the last kernel; its first {@code dimensions[t]} vectors span the kernel of B^t
 * @param dimensions of the kernels, from 0 for B^0 to the last that grows
 * @param tops the vectors that start a Jordan chain, shortest chain first
 */
public record KernelChain(List<long[]> basis, List<Integer> dimensions, List<Top> tops) {
    /** A vector that B takes to 0 in exactly {@code height} steps. */
    public record Top(long[] vector, int height) {}

    public static KernelChain of(PrimeField field, long[][] matrix, Effort effort) {
        int size = matrix.length;
        Span span = new Span(field, size, size);
        List<long[]> basis = new ArrayList<>();
        for (int column = 0; column < size; column++) {
            effort.checkpoint("finding kernels", column, 2L * size);
            long[] tagged = new long[2 * size];
            for (int row = 0; row < size; row++) {
                tagged[row] = matrix[row][column];
            }
            tagged[size + column] = 1;
            long[] vanishing = span.addOrExplain(tagged);
            if (vanishing != null) {
                basis.add(vanishing);
            }
        }
        List<Integer> dimensions = new ArrayList<>(List.of(0));
        List<Top> tops = new ArrayList<>();
        for (int next = 0; next < basis.size(); next++) {
            effort.checkpoint("finding kernels", (long) size + next, 2L * size);
            if (next == dimensions.get(dimensions.size() - 1)) {
                dimensions.add(basis.size());
            }
            long[] preimage = span.addOrExplain(basis.get(next));
            if (preimage == null) {
                tops.add(new Top(basis.get(next), dimensions.size() - 1));
            } else {
                basis.add(preimage);
            }
        }
        return new KernelChain(basis, dimensions, tops);
    }

    /** The sizes of the Jordan blocks at 0, largest first. */
    public List<Integer> blocks() {
        return tops.stream().map(Top::height).sorted(Comparator.reverseOrder()).toList();
    }

    /** The size of the largest block, or 0. */
    public int height() {
        return dimensions.size() - 1;
    }
}
