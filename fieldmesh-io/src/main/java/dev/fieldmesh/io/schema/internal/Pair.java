package dev.fieldmesh.io.schema.internal;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What two columns would give if they held the ends of links.
 *
 * @param links the distinct rows that join two different names
 * @param shared the names that stand at both ends of such rows, as most agents of a network do
 * @param sharedWords those of them that are no numbers
 * @param whole whether no row has just one end
 */
record Pair(Column from, Column to, int links, int shared, int sharedWords, boolean whole) {
    static Pair of(Column from, Column to) {
        Set<String> starts = new HashSet<>();
        Set<String> ends = new HashSet<>();
        Set<String> links = new HashSet<>();
        boolean whole = true;
        for (int row = 0; row < from.cells().size(); row++) {
            String start = from.cells().get(row);
            String end = to.cells().get(row);
            whole &= start.isEmpty() == end.isEmpty();
            if (!start.isEmpty() && !end.isEmpty() && !start.equals(end)) {
                starts.add(start);
                ends.add(end);
                links.add(start + "\n" + end);
            }
        }
        starts.retainAll(ends);
        int words = (int) starts.stream()
                .filter(name -> Column.isWord(name) && !name.equalsIgnoreCase("inf"))
                .count();
        return new Pair(from, to, links.size(), starts.size(), words, whole);
    }

    boolean has(Column column) {
        return from.equals(column) || to.equals(column);
    }

    /** Whether the two have one column in common. */
    boolean touches(Pair other) {
        return has(other.from) != has(other.to);
    }

    Stream<Column> ends() {
        return Stream.of(from, to);
    }

    /** How many of the pair's distinct names pass the test. */
    long count(Predicate<String> test) {
        return ends().flatMap(end -> end.values().stream())
                .distinct()
                .filter(test)
                .count();
    }
}
