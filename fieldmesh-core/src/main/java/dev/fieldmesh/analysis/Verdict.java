package dev.fieldmesh.analysis;

import java.util.List;

/** Whether a network comes to agree from every start state. */
public sealed interface Verdict {
    /** What the agents agree on. */
    enum Kind {
        /** A value in which every agent counts equally, after any input scaling. */
        AVERAGE,
        /** A fixed value in which agents count unequally. */
        CONSENSUS,
        /** Zero, whatever they start with. */
        ZERO,
        /** One value that keeps changing. */
        SYNCHRONIZED
    }

    /** The cause in plain words; empty for an average, which has nothing to excuse. */
    String reason();

    /**
     * All agents come to hold one value.
     *
     * @param rounds the fewest that suffice for every start state
     * @param pi each register's share in the final value; empty if that value is 0, moves, or depends on an order
     * @param errorBound the probability that this verdict is wrong: 0, or below 2^-64
     */
    record Agrees(Kind kind, int rounds, List<Long> pi, String reason, double errorBound) implements Verdict {
        /** Whether this is consensus in the paper's sense, on a fixed value that depends on the start. */
        public boolean isConsensus() {
            return kind == Kind.AVERAGE || kind == Kind.CONSENSUS;
        }
    }

    /**
     * Some start state never comes to stay agreed, or under switching no round is late enough for every order. This is
     * always certain.
     *
     * @param witness such a state, with a value for each register
     * @param order for switching, the matrices to repeat on it, counted from 0 and applied first to last
     */
    record Never(String reason, List<Long> witness, List<Integer> order) implements Verdict {}
}
