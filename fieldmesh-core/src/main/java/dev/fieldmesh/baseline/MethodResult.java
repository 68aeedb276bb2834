package dev.fieldmesh.baseline;

import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.compare.Contender;
import dev.fieldmesh.compare.Usage;
import java.util.Optional;

/** How one method fared. */
record MethodResult(String name, boolean exact, String settings, Optional<Usage> usage, Optional<Message> reason)
        implements Contender {
    static MethodResult finished(String name, boolean exact, String settings, Usage usage) {
        return new MethodResult(name, exact, settings, Optional.of(usage), Optional.empty());
    }

    static MethodResult notRun(String name, boolean exact, String reason) {
        return notRun(name, exact, Message.of(reason));
    }

    static MethodResult notRun(String name, boolean exact, Message reason) {
        return new MethodResult(name, exact, "", Optional.empty(), Optional.of(reason));
    }

    /** Why an exact method without a fixed number of rounds did not finish. */
    static Message stoppedAt(int cap) {
        return Message.of("Stopped at the cap of " + Words.count(cap, "round") + ".")
                .withRemedy("Raise ", Setting.MAX_ROUNDS, ".");
    }
}
