package dev.fieldmesh.fleet;

import dev.fieldmesh.agent.fleet.charter.Warnings;
import dev.fieldmesh.agent.runtime.Outbox;
import dev.fieldmesh.base.Message;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Passes a member's news to its listeners, each on its own thread. */
final class Audience {
    private static final long CLOSING_MILLIS = 500;

    private record Hearer(Member.Listener listener, Outbox outbox) {}

    final Warnings warnings = new Warnings(message -> tell(listener -> listener.warn(message)));
    private final List<Hearer> hearers = new CopyOnWriteArrayList<>();
    private List<String> members = List.of();

    Audience(List<Member.Listener> listeners) {
        listeners.forEach(this::add);
    }

    void add(Member.Listener listener) {
        hearers.add(new Hearer(
                listener,
                new Outbox(failure -> warnings.raise(
                        "listener", Message.of("A listener has thrown " + failure + ". This member goes on.")))));
    }

    void tell(Consumer<Member.Listener> news) {
        for (Hearer hearer : hearers) {
            if (!hearer.outbox().post(() -> news.accept(hearer.listener()))) {
                warnings.raise(
                        "stalled",
                        Message.of("Results are not being read, so the oldest are dropped. This member goes on."));
            }
        }
    }

    void membersChanged(List<String> now) {
        List<String> before = members;
        members = now;
        List<String> joined = now.stream()
                .filter(name -> Collections.binarySearch(before, name) < 0)
                .toList();
        List<String> left = before.stream()
                .filter(name -> Collections.binarySearch(now, name) < 0)
                .toList();
        tell(listener -> listener.membersChanged(now, joined, left));
    }

    void close() {
        hearers.forEach(hearer -> hearer.outbox().close(CLOSING_MILLIS));
    }
}
