package dev.fieldmesh.base;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A decision about the input that neither an option stated nor the data made evident. Immutable. */
public final class Assumption {
    private final Message note;
    private final List<Setting.Choice> options;

    private Assumption(Message note, List<Setting.Choice> options) {
        this.note = note;
        this.options = options;
    }

    /** An assumption, with the options that would state what was assumed. */
    public static Assumption of(Message note, Setting.Choice... options) {
        return new Assumption(note, List.of(options));
    }

    /** Where and what was assumed. Its remedy says what to do if that is wrong. */
    public Message note() {
        return note;
    }

    /** The options that together state what was assumed. There are none if only a change to the input can settle it. */
    public List<Setting.Choice> options() {
        return options;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Assumption that && note.equals(that.note) && options.equals(that.options);
    }

    @Override
    public int hashCode() {
        return Objects.hash(note, options);
    }

    @Override
    public String toString() {
        return note.toString();
    }
}
