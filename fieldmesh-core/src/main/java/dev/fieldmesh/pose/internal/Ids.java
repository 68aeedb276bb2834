package dev.fieldmesh.pose.internal;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Orders agents' ids as people would: 5 before 1000, and numbers before words. */
public final class Ids {
    private static final Pattern WHOLE = Pattern.compile("-?\\d{1,100}");

    private record Key(@Nullable BigInteger number, String text) {}

    private Ids() {}

    public static List<String> sorted(Collection<String> ids) {
        return ids.stream()
                .map(id -> new Key(WHOLE.matcher(id).matches() ? new BigInteger(id) : null, id))
                .sorted(Comparator.comparing(Key::number, Comparator.nullsLast(Comparator.<BigInteger>naturalOrder()))
                        .thenComparing(Key::text))
                .map(Key::text)
                .toList();
    }
}
