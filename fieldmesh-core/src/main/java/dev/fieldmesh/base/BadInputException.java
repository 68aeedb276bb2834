package dev.fieldmesh.base;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Input that cannot be used. The message names the place, the value and the remedy. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;
    private final @Nullable Location location;

    public BadInputException(String message) {
        this(null, message);
    }

    public BadInputException(@Nullable Location location, String message) {
        super(location == null ? message : location + ": " + message);
        this.location = location;
    }

    public Optional<Location> location() {
        return Optional.ofNullable(location);
    }

    /** Returns this error placed at {@code place}, unless it already knows its place. */
    public BadInputException at(Location place) {
        return location == null ? new BadInputException(place, String.valueOf(getMessage())) : this;
    }
}
