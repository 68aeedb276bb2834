package dev.fieldmesh.design;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;

/** One way to choose weights. A new one is a class like {@link Gather}, and a constant in {@link Method}. */
interface Construction {
    /**
     * Chooses weights for a network that is connected enough for the goal. The designer verifies them.
     *
     * @param field the caller's prime, or else the smallest that fits the readings
     * @throws NoAnswerException with the proof that there are none, or with what was tried
     */
    Proposal design(MeasuredNetwork measured, PrimeField field, DesignOptions options);

    /** Refuses, with a {@link BadInputException}, options that this method would have to ignore. */
    default void requireSuits(DesignOptions options) {
        if (options.fastest() && !reachesDiameter()) {
            throw new BadInputException(Message.of(
                            Setting.FASTEST,
                            " is for the methods classic, echo and gather, not " + Words.of(options.method()) + ".")
                    .withRemedy(
                            "Use ",
                            Setting.METHOD.to(Method.CLASSIC),
                            ", ",
                            Setting.METHOD.to(Method.ECHO),
                            " or ",
                            Setting.METHOD.to(Method.GATHER),
                            "."));
        }
        if (!options.pi().isEmpty()) {
            throw new BadInputException(
                    Message.of(Setting.PI, " is for the method classic, not " + Words.of(options.method()) + ".")
                            .withRemedy("Use ", Setting.METHOD.to(Method.CLASSIC), "."));
        }
    }

    /** Whether it has a form that takes as many rounds as the diameter, for which it widens its messages. */
    default boolean reachesDiameter() {
        return false;
    }

    /** Whether, for the goal consensus, it is enough that one agent reaches all the others. */
    default boolean copiesOneValue() {
        return false;
    }

    /** The effort for a design that starts now. */
    default Effort effort(DesignOptions options) {
        return options.timeLimit().map(options.effort()::limitedTo).orElse(options.effort());
    }
}
