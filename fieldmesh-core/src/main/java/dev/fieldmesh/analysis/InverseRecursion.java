package dev.fieldmesh.analysis;

import dev.fieldmesh.base.internal.LongList;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.linalg.internal.KernelChain;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The paper's inverse recursion, for a matrix whose rows sum to 1: S(0) holds the state of all α, and S(t + 1) holds
 * the states that one round takes into S(t). Each set is that state plus a subspace, the same for every α.
 */
public final class InverseRecursion {
    private final PrimeField field;
    private final int size;
    private final KernelChain chain;

    InverseRecursion(PrimeField field, int size, KernelChain chain) {
        this.field = field;
        this.size = size;
        this.chain = chain;
    }

    /** The number of states in S(0), S(1) and so on, up to the last set that grows. */
    public List<BigInteger> sizes() {
        return dimensions().stream().map(BigInteger.valueOf(field.prime())::pow).toList();
    }

    /** The dimensions of those sets. */
    public List<Integer> dimensions() {
        return List.copyOf(chain.dimensions());
    }

    /** The paper's test: the last set has p^(n - 1) states. */
    public boolean showsConsensus() {
        return chain.basis().size() == size - 1;
    }

    /**
     * A basis of the subspace of S(step).
     *
     * @throws IndexOutOfBoundsException if the step is negative
     */
    public List<List<Long>> directions(int step) {
        return chain.basis().subList(0, chain.dimensions().get(Math.min(step, chain.height()))).stream()
                .map(LongList::view)
                .toList();
    }

    /**
     * The states of S(step), produced one by one. There may be astronomically many.
     *
     * @throws IndexOutOfBoundsException if the step is negative
     */
    public Stream<List<Long>> states(long alpha, int step) {
        List<List<Long>> directions = directions(step);
        BigInteger prime = BigInteger.valueOf(field.prime());
        BigInteger count = prime.pow(directions.size());
        return Stream.iterate(BigInteger.ZERO, index -> index.compareTo(count) < 0, BigInteger.ONE::add)
                .map(index -> {
                    long[] state = new long[size];
                    Arrays.fill(state, field.reduce(alpha));
                    BigInteger rest = index;
                    for (int k = 0; rest.signum() > 0; k++, rest = rest.divide(prime)) {
                        long digit = field.reduce(rest);
                        for (int i = 0; i < size; i++) {
                            state[i] = field.addProduct(
                                    state[i], digit, directions.get(k).get(i));
                        }
                    }
                    return LongList.view(state);
                });
    }
}
