package dev.fieldmesh.fleet;

import java.util.List;
import java.util.stream.Stream;

/** Keeps the lists in options immutable. */
final class Lists {
    private Lists() {}

    static <T> List<T> plus(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }
}
