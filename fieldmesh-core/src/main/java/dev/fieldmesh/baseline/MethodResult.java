package dev.fieldmesh.baseline;

import dev.fieldmesh.base.Message;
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
}
