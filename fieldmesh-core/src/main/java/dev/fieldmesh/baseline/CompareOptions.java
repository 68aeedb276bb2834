package dev.fieldmesh.baseline;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * The terms of a comparison.
 *
 * @param tolerance the error at which an inexact method stops, as a fraction of the readings' spread
 * @param roundCap the round at which it stops in any case; absent for one that suits the size of the network
 * @param searchTime for the classic search
 * @param prime for the finite-field methods; absent to let each take the one that suits it
 */
public record CompareOptions(
        double tolerance, OptionalInt roundCap, Duration searchTime, OptionalLong prime, long seed, Effort effort) {
    public CompareOptions {
        if (!(tolerance >= 1e-14 && tolerance < 1)) {
            throw new BadInputException("The tolerance is " + tolerance
                    + ". Give a fraction of the readings' spread, from 1e-14 to below 1, such as 0.001.");
        }
        if (roundCap.orElse(1) < 1) {
            throw new BadInputException("The cap on rounds is " + roundCap.getAsInt() + ". Give a number above 0.");
        }
    }
}
