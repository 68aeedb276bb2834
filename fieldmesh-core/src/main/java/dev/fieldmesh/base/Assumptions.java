package dev.fieldmesh.base;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Notes that also keep every {@link Assumption}, so that a program can show them or refuse them. Not thread-safe.
 *
 * <pre>{@code
 * Assumptions assumed = new Assumptions(System.err::println);
 * Readings readings = ReadingsFile.read(file, ReadingsOptions.defaults().withNetwork(network).withNotes(assumed));
 * AverageRun run = Fieldmesh.average(network, readings, AverageOptions.defaults().withNotes(assumed));
 * assumed.requireNone();
 * }</pre>
 */
public final class Assumptions implements Notes {
    private final Notes listener;
    private final List<Assumption> made = new ArrayList<>();

    /** {@code listener} hears every note, and each assumption once. */
    public Assumptions(Consumer<String> listener) {
        this.listener = Notes.of(listener);
    }

    // The check of the public interface does not see that Notes implements this.
    @Override
    public void accept(String text) {
        listener.accept(text);
    }

    @Override
    public void note(Message message) {
        listener.note(message);
    }

    @Override
    public void assume(Assumption assumption) {
        if (!made.contains(assumption)) {
            made.add(assumption);
            listener.assume(assumption);
        }
    }

    /** The assumptions so far, in their order. */
    public List<Assumption> list() {
        return List.copyOf(made);
    }

    /**
     * Refuses input that left anything to assume.
     *
     * @throws BadInputException with each assumption, and the options that would state it
     */
    public void requireNone() {
        if (made.isEmpty()) {
            return;
        }
        Message problem = Message.of("Nothing may be assumed, but the input leaves this open:");
        for (Assumption assumption : made) {
            problem = problem.withRemedy("\n  ", assumption.note());
            if (!assumption.options().isEmpty()) {
                problem = problem.withRemedy("\n    If this is right, state it with");
                for (Setting.Choice option : assumption.options()) {
                    problem = problem.withRemedy(option);
                }
            }
        }
        throw new BadInputException(problem);
    }
}
