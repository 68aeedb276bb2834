package dev.fieldmesh.base;

import org.jspecify.annotations.Nullable;

/** Thrown in place of a number when the input is sound but yields none. */
public final class NoAnswerException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final boolean proved;
    private final transient @Nullable Message problem;

    private NoAnswerException(Message problem, boolean proved) {
        super(problem.toString());
        this.problem = problem;
        this.proved = proved;
    }

    /** There is no answer, and {@code reason} proves it. */
    public static NoAnswerException impossible(String reason) {
        return impossible(Message.of(reason));
    }

    /** There is no answer, and {@code reason} proves it. Its remedy may name a question that has one. */
    public static NoAnswerException impossible(Message reason) {
        return new NoAnswerException(reason, true);
    }

    /** The work stopped before it found an answer. */
    public static NoAnswerException gaveUp(String reason) {
        return gaveUp(Message.of(reason));
    }

    /** The work stopped before it found an answer. The reason's remedy may say how to let it go further. */
    public static NoAnswerException gaveUp(Message reason) {
        return new NoAnswerException(reason, false);
    }

    /** Whether it is proved that no answer exists, so that trying for longer cannot help. */
    public boolean proved() {
        return proved;
    }

    /** The reason and the remedy. After serialisation only their text is left. */
    public Message problem() {
        return problem != null ? problem : Message.of(String.valueOf(getMessage()));
    }
}
