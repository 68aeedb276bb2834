package dev.fieldmesh.baseline;

import java.util.Optional;

/**
 * One method's row in a comparison.
 *
 * @param settings how it was set up, in a sentence; empty if it was not run
 * @param usage absent if it was not run
 * @param reason why it was not run, or did not finish; absent if it finished
 */
public record Contender(String name, boolean exact, String settings, Optional<Usage> usage, Optional<String> reason) {
    static Contender finished(String name, boolean exact, String settings, Usage usage) {
        return new Contender(name, exact, settings, Optional.of(usage), Optional.empty());
    }

    static Contender notRun(String name, boolean exact, String reason) {
        return new Contender(name, exact, "", Optional.empty(), Optional.of(reason));
    }

    /** Whether every agent came to know the mean, exactly or to the tolerance. */
    public boolean finished() {
        return reason.isEmpty();
    }
}
