package dev.fieldmesh.cli.terminal;

import dev.fieldmesh.base.Assumption;
import dev.fieldmesh.base.Assumptions;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.io.support.JsonObject;
import java.util.stream.Stream;

/** Prints the library's notes with their settings worded as flags, and keeps the assumptions among them. */
final class InputNotes implements Notes {
    private final Terminal terminal;
    private final boolean ofNetwork;
    private final Assumptions assumptions = new Assumptions(this);
    private boolean refused;

    InputNotes(Terminal terminal, boolean ofNetwork) {
        this.terminal = terminal;
        this.ofNetwork = ofNetwork;
    }

    /** What the library is given. */
    Notes listener() {
        return assumptions;
    }

    @Override
    public void note(Message message) {
        terminal.note(text(message));
    }

    /** Under {@code --strict} the refusal says it. */
    @Override
    public void assume(Assumption assumption) {
        if (!isStrict()) {
            note(assumption.note());
        }
    }

    void requireNoneIfStrict() {
        try {
            if (isStrict()) {
                assumptions.requireNone();
            }
        } catch (BadInputException refusal) {
            refused = true;
            throw new BadInputException(text(refusal.problem()));
        }
    }

    void tellHeld() {
        if (isStrict() && !refused) {
            assumptions.list().forEach(assumption -> note(assumption.note()));
        }
    }

    Stream<JsonObject> json() {
        return assumptions.list().stream()
                .map(assumption -> new JsonObject()
                        .put("note", text(assumption.note()))
                        .put("options", Flags.arguments(assumption.options(), ofNetwork)));
    }

    private boolean isStrict() {
        return terminal.givenFlags().contains("--strict");
    }

    private String text(Message message) {
        return ofNetwork
                ? Flags.textForNetwork(message, terminal.givenFlags())
                : Flags.text(message, terminal.givenFlags());
    }
}
