package dev.fieldmesh.base;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Words for a person: a statement, and perhaps a remedy. The {@link Setting}s in them stay data until the message is
 * shown, so that a program can apply a remedy, or name each setting as its own users know it.
 *
 * <pre>{@code
 * Message message = Message.of("The prime 3 is too small.").withRemedy("Use ", Setting.PRIME.to(151), ".");
 * message.toString(); // The prime 3 is too small. Use withPrime(151).
 * message.remedy().get(0).values(); // [151]
 * }</pre>
 */
public final class Message {
    /** Words that are of no use to someone who has already chosen a setting in them. */
    private record Suggestion(List<Object> parts) {}

    // Each part is a String, a Setting.Choice or a Suggestion, and no two strings are adjacent.
    private final List<Object> statement;
    private final List<Object> remedy;

    private Message(List<Object> statement, List<Object> remedy) {
        this.statement = statement;
        this.remedy = remedy;
    }

    /**
     * Joins the parts of a statement. A {@link Setting} or {@link Setting.Choice} stays data, another message brings
     * its remedy along, and anything else becomes its text.
     */
    public static Message of(Object... parts) {
        List<Object> statement = new ArrayList<>();
        List<Object> remedy = new ArrayList<>();
        for (Object part : parts) {
            // What follows a remedy joins it, which keeps the words in their order.
            if (part instanceof Message message && remedy.isEmpty()) {
                message.statement.forEach(inner -> append(statement, inner));
                remedy.addAll(message.remedy);
            } else {
                append(remedy.isEmpty() ? statement : remedy, part);
            }
        }
        return new Message(List.copyOf(statement), List.copyOf(remedy));
    }

    /** Adds what to do about it, joined as in {@link #of}. A space goes before it unless it starts a new line. */
    public Message withRemedy(Object... parts) {
        List<Object> longer = new ArrayList<>(remedy);
        Message added = of(parts);
        String words = added.toString();
        if (!words.isEmpty()
                && !Character.isWhitespace(words.charAt(0))
                && !toString().isEmpty()) {
            append(longer, " ");
        }
        append(longer, added);
        return new Message(statement, List.copyOf(longer));
    }

    /** Adds a whole sentence as {@link #withRemedy} does, which {@link #withoutSuggestionsOf} can take out again. */
    public Message withSuggestion(Object... parts) {
        if (of(parts).toString().isEmpty()) {
            return this;
        }
        List<Object> sentence = new ArrayList<>();
        append(sentence, toString().isEmpty() ? "" : " ");
        append(sentence, of(parts));
        List<Object> longer = new ArrayList<>(remedy);
        longer.add(new Suggestion(flat(sentence)));
        return new Message(statement, List.copyOf(longer));
    }

    /** The message without the suggestions that name a setting which the reader has {@code chosen} already. */
    public Message withoutSuggestionsOf(Predicate<Setting> chosen) {
        List<Object> kept = new ArrayList<>();
        for (Object part : remedy) {
            if (!(part instanceof Suggestion suggestion)
                    || suggestion.parts().stream()
                            .noneMatch(
                                    inner -> inner instanceof Setting.Choice choice && chosen.test(choice.setting()))) {
                append(kept, part);
            }
        }
        return new Message(statement, List.copyOf(kept));
    }

    /** The statement alone. */
    public Message withoutRemedy() {
        return new Message(statement, List.of());
    }

    /** The settings that the remedy proposes to change, in its order. They may be alternatives. */
    public List<Setting.Choice> remedy() {
        return flat(remedy).stream()
                .filter(Setting.Choice.class::isInstance)
                .map(Setting.Choice.class::cast)
                .toList();
    }

    /** The whole message, with each setting in the given wording. */
    public String text(Function<Setting.Choice, String> wording) {
        StringBuilder text = new StringBuilder();
        for (List<Object> parts : List.of(statement, remedy)) {
            for (Object part : flat(parts)) {
                text.append(part instanceof Setting.Choice choice ? wording.apply(choice) : part);
            }
        }
        return text.toString();
    }

    /** The whole message, worded for a Java caller. */
    @Override
    public String toString() {
        return text(Setting.Choice::toString);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Message message && statement.equals(message.statement) && remedy.equals(message.remedy);
    }

    @Override
    public int hashCode() {
        return Objects.hash(statement, remedy);
    }

    private static List<Object> flat(List<Object> parts) {
        return parts.stream()
                .flatMap(part -> part instanceof Suggestion suggestion ? suggestion.parts().stream() : Stream.of(part))
                .toList();
    }

    private static void append(List<Object> parts, Object part) {
        if (part instanceof Message message) {
            message.statement.forEach(inner -> append(parts, inner));
            message.remedy.forEach(inner -> append(parts, inner));
        } else if (part instanceof Setting setting) {
            parts.add(setting.to());
        } else if (part instanceof Setting.Choice || part instanceof Suggestion) {
            parts.add(part);
        } else if (!parts.isEmpty() && parts.get(parts.size() - 1) instanceof String before) {
            parts.set(parts.size() - 1, before + part);
        } else if (!part.toString().isEmpty()) {
            parts.add(part.toString());
        }
    }
}
