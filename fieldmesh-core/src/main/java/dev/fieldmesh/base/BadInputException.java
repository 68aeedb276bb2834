package dev.fieldmesh.base;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Input that cannot be used. The message names the place, the value and the remedy. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;
    private final @Nullable Location location;
    private final transient @Nullable Message problem;

    /** An error with no place, in plain words. */
    public BadInputException(String message) {
        this(null, message);
    }

    /** An error in plain words, at its place if that is known. */
    public BadInputException(@Nullable Location location, String message) {
        this(location, Message.of(message));
    }

    /** An error with no place, whose remedy is data. */
    public BadInputException(Message problem) {
        this(null, problem);
    }

    /** An error whose remedy is data, at its place if that is known. */
    public BadInputException(@Nullable Location location, Message problem) {
        super(location == null ? problem.toString() : location + ": " + problem);
        this.location = location;
        this.problem = problem;
    }

    /** Where the input is wrong, if that is known. */
    public Optional<Location> location() {
        return Optional.ofNullable(location);
    }

    /** What is wrong and the remedy, without the place. After serialisation only their text is left. */
    public Message problem() {
        int placeLength = location == null ? 0 : (location + ": ").length();
        return problem != null
                ? problem
                : Message.of(String.valueOf(getMessage()).substring(placeLength));
    }

    /** Returns this error placed at {@code place}, unless it already knows its place. */
    public BadInputException at(Location place) {
        return location == null ? new BadInputException(place, problem()) : this;
    }
}
