package dev.fieldmesh.io.text;

import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.internal.Words;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Counts the lines of a pose graph that are of other kinds, such as sightings of landmarks. */
public final class SkippedLines {
    private final Set<String> tags = new LinkedHashSet<>();
    private @Nullable Location first;
    private long count;

    /** Counts the present line. */
    public void add(Lines lines) {
        tags.add(lines.words().get(0));
        first = first == null ? lines.location() : first;
        count++;
    }

    public void note(Consumer<String> notes) {
        if (first != null) {
            notes.accept(first + ": Left out " + Words.count(count, "line") + " of kinds that measure no heading: "
                    + Words.quoted(List.copyOf(tags)) + ".");
        }
    }
}
