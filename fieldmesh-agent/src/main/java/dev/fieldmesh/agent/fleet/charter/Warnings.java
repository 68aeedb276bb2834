package dev.fieldmesh.agent.fleet.charter;

import dev.fieldmesh.base.Message;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Says each thing once, until it is over. */
public final class Warnings {
    private static final int MOST_REMEMBERED = 4096;
    private final Consumer<Message> listener;
    private final Set<String> said = new LinkedHashSet<>();

    public Warnings(Consumer<Message> listener) {
        this.listener = listener;
    }

    /** Passes the message on, unless one on this subject still stands. */
    public void raise(String subject, Message message) {
        if (remember(subject)) {
            listener.accept(message);
        }
    }

    /** Keeps quiet about a subject whose cause was told in other words. */
    public void suppress(String subject) {
        remember(subject);
    }

    public synchronized boolean stands(String subject) {
        return said.contains(subject);
    }

    /** Ends a subject, so that it may be raised again. Returns whether it stood. */
    public synchronized boolean clear(String subject) {
        return said.remove(subject);
    }

    private synchronized boolean remember(String subject) {
        if (said.size() == MOST_REMEMBERED && !said.contains(subject)) {
            said.remove(said.iterator().next());
        }
        return said.add(subject);
    }
}
