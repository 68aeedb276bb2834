package dev.fieldmesh.simulation;

import dev.fieldmesh.base.NoAnswerException;

/** A run in memory that is stepped forward and read as it goes. It is for one thread. */
public interface Playback {
    /**
     * Runs on until this many rounds are over.
     *
     * @throws IllegalArgumentException if more are over already
     * @throws NoAnswerException if the effort is exhausted
     */
    void advanceTo(int round);

    /**
     * The residue that a register holds now. Register i belongs to agent i of the plan.
     *
     * @throws IndexOutOfBoundsException if the plan has no such register
     */
    long value(int register);
}
