package dev.fieldmesh.base;

/** Thrown in place of a number when the input is sound but yields none. */
public final class NoAnswerException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final boolean proved;

    private NoAnswerException(String reason, boolean proved) {
        super(reason);
        this.proved = proved;
    }

    /** There is no answer, and {@code reason} proves it. */
    public static NoAnswerException impossible(String reason) {
        return new NoAnswerException(reason, true);
    }

    /** The work stopped before it found an answer. */
    public static NoAnswerException gaveUp(String reason) {
        return new NoAnswerException(reason, false);
    }

    /** Whether it is proved that no answer exists, so that trying for longer cannot help. */
    public boolean proved() {
        return proved;
    }
}
