package dev.fieldmesh.design.classic;

import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import java.util.Optional;
import java.util.stream.IntStream;

/** What can be said about a network's classic matrices without looking at any. */
final class Theorems {
    private Theorems() {}

    /** Why a strongly connected network has no classic averaging matrix for any prime, if a theorem says so. */
    static Optional<String> againstEveryPrime(Topology network) {
        int size = network.size();
        return size >= 3 && IntStream.range(0, size).allMatch(agent -> network.degree(agent) == 1)
                ? Optional.of("on a one-way ring the column sums make all links weigh the same, so the eigenvalues"
                        + " are all different or all 1, and averaging needs " + Words.number(size - 1)
                        + " of them to be 0")
                : Optional.empty();
    }

    /** As {@link #againstEveryPrime}, for one prime. */
    static Optional<String> against(Topology network, long prime) {
        int size = network.size();
        if (size % prime == 0) {
            return Optional.of(prime + " divides the number of agents, " + Words.number(size)
                    + ", so no share 1/n exists for each agent to have in the result");
        }
        if (isStar(network) && prime > size && (prime - 1) % size != 0) {
            return Optional.of("on a star of n agents, for a prime above n, the weights must be 1/(1 - z) for the n-th"
                    + " roots of unity z, and these exist only if n divides p - 1");
        }
        return againstEveryPrime(network);
    }

    static boolean isStar(Topology network) {
        return network.linkCount() == network.size() - 1
                && ClosedForms.hub(network).isPresent();
    }

    static boolean isComplete(Topology network) {
        return IntStream.range(0, network.size()).allMatch(agent -> network.degree(agent) == network.size() - 1);
    }
}
