package dev.fieldmesh.baseline;

/**
 * A real-valued method in the course of one run. Whatever an agent gains, a neighbour gives up, so rounding a message
 * never changes a lane's total.
 */
interface RealValuedMethod {
    /** Plays one round on the values, given by lane and then by agent. */
    void advance(double[][] state, NumberCoding word);

    /** The messages that an agent has sent in the rounds played so far. */
    long messages(int agent, int rounds);

    /** The numbers that an agent keeps for each lane. */
    default int registers() {
        return 1;
    }
}
