package dev.fieldmesh.analysis;

import java.util.List;

/**
 * The basis vectors of one Jordan block. The first is an eigenvector, and A - λI takes each later one to the one
 * before it, so that as columns they give the block its ones above the diagonal.
 */
public record JordanChain(long eigenvalue, List<List<Long>> vectors) {
    /** Copies the list of vectors. */
    public JordanChain {
        vectors = List.copyOf(vectors);
    }
}
