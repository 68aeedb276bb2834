package dev.fieldmesh.analysis;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;

/** Agent {@code to} uses the value that agent {@code from} held this many rounds earlier. Agents are given by number. */
public record Delay(int from, int to, int rounds) {
    /** The longest delay on one link. */
    public static final int MOST_ROUNDS = 10_000;

    /**
     * Checks the rounds. The agents are checked when the delay is used.
     *
     * @throws BadInputException unless the rounds are from 0 to {@link #MOST_ROUNDS}
     */
    public Delay {
        if (rounds < 0 || rounds > MOST_ROUNDS) {
            throw new BadInputException(
                    "The delay is " + rounds + ". Give from 0 to " + Words.number(MOST_ROUNDS) + " rounds.");
        }
    }
}
