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
        if (options.fastest() || !options.pi().isEmpty()) {
            throw new BadInputException(Message.of(
                            options.fastest() ? Setting.FASTEST : Setting.PI,
                            " is for the method classic, not " + Words.of(options.method()) + ".")
                    .withRemedy("Use ", Setting.METHOD.to(Method.CLASSIC), "."));
        }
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
