package dev.fieldmesh.design;

/** A way to choose weights. More may be added. */
public enum Method {
    /** The fewest rounds that need no search: echo or a classic closed form, and leader for consensus. */
    AUTO(new Automatic()),
    /** Any network in which all reach all; at most two registers for each agent. */
    ECHO(new Echo()),
    /** Any connected two-way network, for a prime above about the number of agents; one register each. */
    FOLD(new Fold()),
    /** A schedule in place of a fixed matrix, with the fewest messages: 2(n - 1). */
    GATHER(new Gather()),
    /** Copies one agent's value to all, which is consensus but no average. */
    LEADER(new Leader()),
    /**
     * The paper's own weights: one register each, no scaling, and rows and columns that sum to 1. They exist only for
     * some networks and primes, and take a search unless a closed form fits.
     */
    CLASSIC(new ClassicWeights());

    // Constructions have no fields.
    @SuppressWarnings("ImmutableEnumChecker")
    private final Construction construction;

    Method(Construction construction) {
        this.construction = construction;
    }

    Construction construction() {
        return construction;
    }
}
