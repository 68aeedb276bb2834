package dev.fieldmesh.pose;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.pose.internal.Angles;
import java.math.BigDecimal;

/**
 * One camera's heading, measured relative to another's.
 *
 * @param degrees the heading of {@code to} minus that of {@code from}; whole turns make no difference
 * @param weight what the squared error in radians counts for, best the inverse of its variance
 */
public record Measurement(String from, String to, BigDecimal degrees, double weight) {
    /**
     * Checks the agents and the weight.
     *
     * @throws BadInputException unless the agents differ and the weight is from 1e-100 to 1e100
     */
    public Measurement {
        if (from.equals(to)) {
            throw new BadInputException("The agent " + Words.quote(from)
                    + " is measured against itself. Correct one of the two names, or remove the measurement.");
        }
        if (!(weight >= 1e-100 && weight <= 1e100)) {
            throw new BadInputException("The weight is " + weight + ". Give "
                    + (weight > 0 ? "one from 1e-100 to 1e100" : "one above 0") + ", or remove the measurement.");
        }
    }

    /**
     * A measurement of weight 1.
     *
     * @throws BadInputException if the agents are the same, or the angle is not finite
     */
    public static Measurement of(String from, String to, double degrees) {
        return new Measurement(from, to, Angles.exact(degrees, "The angle"), 1);
    }

    /** The same angle without its whole turns, from 0 to below 360. */
    public BigDecimal degreesWithinTurn() {
        return Angles.withinTurn(degrees);
    }
}
