package dev.fieldmesh.base;

import java.util.function.Consumer;

/**
 * Hears what the library decided or noticed on the way to a result. Wherever a {@code Consumer<String>} takes notes,
 * one of these may be given in its place, and then gets each note with its settings as data.
 */
@FunctionalInterface
public interface Notes extends Consumer<String> {
    /** Takes one note. */
    void note(Message message);

    /** Takes a decision that the input left open. By default it is one more note; {@link Assumptions} keeps it too. */
    default void assume(Assumption assumption) {
        note(assumption.note());
    }

    /** Takes a note that names no setting. */
    @Override
    default void accept(String text) {
        note(Message.of(text));
    }

    /** The listener itself if it takes messages, and otherwise one that hands it their text. */
    static Notes of(Consumer<String> listener) {
        return listener instanceof Notes notes ? notes : message -> listener.accept(message.toString());
    }
}
