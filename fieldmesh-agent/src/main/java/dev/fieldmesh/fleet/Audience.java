package dev.fieldmesh.fleet;

import dev.fieldmesh.agent.fleet.charter.Warnings;
import dev.fieldmesh.agent.runtime.Outbox;
import dev.fieldmesh.base.Message;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Passes a member's news to its listeners, each on its own thread. */
final class Audience {
    private static final long CLOSING_MILLIS = 500;
    private static final int MOST_TROUBLES = 4096;

    private record Hearer(Member.Listener listener, Outbox outbox) {}

    final Warnings warnings = new Warnings(message -> tell(listener -> listener.warn(message)));
    private final List<Hearer> hearers = new CopyOnWriteArrayList<>();
    private final Map<String, Message> outside = new ConcurrentHashMap<>();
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

    /** A member does not hear of its own coming. */
    void membersChanged(List<String> now, String own) {
        List<String> before = members;
        members = now;
        List<String> joined = now.stream()
                .filter(name -> !name.equals(own) && Collections.binarySearch(before, name) < 0)
                .toList();
        List<String> left = before.stream()
                .filter(name -> !name.equals(own) && Collections.binarySearch(now, name) < 0)
                .toList();
        if (!joined.isEmpty() || !left.isEmpty()) {
            tell(listener -> listener.membersChanged(now, joined, left));
        }
    }

    /** Reports the trouble of a transport, or of something else that serves the member. */
    void raise(String subject, Message message) {
        if (outside.size() < MOST_TROUBLES && outside.putIfAbsent(subject, message) == null) {
            tell(listener -> listener.warn(message));
        }
    }

    void over(String subject) {
        Message was = outside.remove(subject);
        if (was != null) {
            tell(listener -> listener.note(Message.of("This is over: ", was.withoutRemedy())));
        }
    }

    void close() {
        hearers.forEach(hearer -> hearer.outbox().close(CLOSING_MILLIS));
    }
}
