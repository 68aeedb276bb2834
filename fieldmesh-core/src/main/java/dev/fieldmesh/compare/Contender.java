package dev.fieldmesh.compare;

import dev.fieldmesh.base.Message;
import java.util.Optional;

/** One method's row in a {@link Comparison}. Only the library implements this, and it may grow. */
public interface Contender {
    /** Such as {@code echo} or {@code metropolis}. */
    String name();

    /** Whether the method ends at the mean itself, and does not only approach it. */
    boolean exact();

    /** How it was set up, in a sentence; empty if it was not run. */
    String settings();

    /** What it used; absent if it was not run. */
    Optional<Usage> usage();

    /** Why it was not run, or did not finish; absent if it finished. */
    Optional<Message> reason();

    /** Whether every agent came to know the mean, exactly or to the tolerance. */
    default boolean finished() {
        return reason().isEmpty();
    }
}
