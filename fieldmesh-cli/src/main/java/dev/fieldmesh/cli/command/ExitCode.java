package dev.fieldmesh.cli.command;

/** What the process's exit code means. */
public final class ExitCode {
    public static final int DONE = 0;
    /** The input is sound, and the answer is no. */
    public static final int NO = 1;

    public static final int BAD_INPUT = 2;
    /** The time or memory ran out, an agent went missing, or the program is at fault. */
    public static final int NO_ANSWER = 3;

    private ExitCode() {}
}
