package dev.fieldmesh.io.network;

import dev.fieldmesh.io.text.Layout;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of an edge list that hold the two ends of each link. */
record LinkColumns(int from, int to) {
    private static final List<String> SENDERS = List.of("source", "from", "src", "sender", "origin", "tx");
    private static final List<String> RECEIVERS =
            List.of("target", "to", "dst", "dest", "destination", "receiver", "tgt", "rx");
    private static final Set<String> ENDINGS =
            Set.of("", "id", "node", "nodeid", "agent", "name", "vertex", "mote", "station");
    /** Pairs of headings that could also be the names of agents. */
    private static final Set<String> DOUBTFUL = Set.of(
            "u v",
            "i j",
            "a b",
            "tail head",
            "head tail",
            "start end",
            "source sink",
            "parent child",
            "left right",
            "node neighbor",
            "node neighbour",
            "agent neighbor",
            "agent neighbour",
            "von nach");

    static boolean isHeader(List<String> row) {
        return named(row) != null;
    }

    /** The columns whose headings say outright which end they hold, or null. */
    static @Nullable LinkColumns named(List<String> headings) {
        List<String> keys = headings.stream().map(Layout::key).toList();
        int from = find(keys, SENDERS);
        int to = find(keys, RECEIVERS);
        return from < 0 || to < 0 ? null : new LinkColumns(from, to);
    }

    /** The first two neighbouring cells that make a pair such as "u, v" or "node1, node2", or null. */
    static @Nullable LinkColumns paired(List<String> cells) {
        for (int column = 0; column + 1 < cells.size(); column++) {
            String first = Layout.key(cells.get(column));
            String second = Layout.key(cells.get(column + 1));
            boolean numbered = first.length() > 1
                    && Character.isLetter(first.charAt(0))
                    && ((first.endsWith("1") && second.equals(stem(first) + "2"))
                            || (first.endsWith("a") && second.equals(stem(first) + "b")));
            if (numbered || DOUBTFUL.contains(first + " " + second)) {
                return new LinkColumns(column, column + 1);
            }
        }
        return null;
    }

    /** A name without its last character. */
    static String stem(String name) {
        return name.substring(0, Math.max(0, name.length() - 1));
    }

    private static int find(List<String> keys, List<String> words) {
        // An exact "source" wins over "source name" to its left.
        int exact = Layout.find(keys, words);
        return exact >= 0
                ? exact
                : IntStream.range(0, keys.size())
                        .filter(column -> words.stream()
                                .anyMatch(word -> keys.get(column).startsWith(word)
                                        && ENDINGS.contains(keys.get(column).substring(word.length()))))
                        .findFirst()
                        .orElse(-1);
    }
}
