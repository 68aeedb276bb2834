package dev.fieldmesh.graph.internal;

import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A partition of the agents into pieces. */
public final class Components {
    private final int[] pieceOf;
    private final int[] sizes;

    private Components(int[] pieceOf, int count) {
        this.pieceOf = pieceOf;
        sizes = new int[count];
        for (int piece : pieceOf) {
            sizes[piece]++;
        }
    }

    /** The pieces when direction is ignored, in the order of their first agents. */
    public static Components weak(Topology network) {
        return flood(network.undirected(), index -> index);
    }

    /** The pieces within which all reach all, by Kosaraju's method. Piece 0 hears no other piece. */
    public static Components strong(Topology network) {
        if (network.twoWay()) {
            return weak(network);
        }
        int size = network.size();
        int[] finished = new int[size];
        int[] stack = new int[size];
        int[] tried = new int[size];
        BitSet seen = new BitSet(size);
        int count = 0;
        for (int start = 0; start < size; start = seen.nextClearBit(start)) {
            int top = 0;
            stack[0] = start;
            seen.set(start);
            while (top >= 0) {
                int agent = stack[top];
                if (tried[agent] == network.degree(agent)) {
                    finished[count++] = stack[top--];
                    continue;
                }
                int other = network.neighbour(agent, tried[agent]++);
                if (!seen.get(other)) {
                    seen.set(other);
                    stack[++top] = other;
                }
            }
        }
        return flood(network.reversed(), index -> finished[size - 1 - index]);
    }

    /** The agents that reach every agent, in ascending order. */
    public static int[] roots(Topology network) {
        int[] first = strong(network).members(0);
        return new BreadthFirstSearch(network).from(first[0]).reachedAll() ? first : new int[0];
    }

    private static Components flood(Topology network, IntUnaryOperator starts) {
        int[] pieceOf = new int[network.size()];
        // A bit for each agent stays in the cache, where their pieces would not.
        BitSet seen = new BitSet(network.size());
        int[] queue = new int[network.size()];
        int count = 0;
        for (int index = 0; index < queue.length; index++) {
            int start = starts.applyAsInt(index);
            if (seen.get(start)) {
                continue;
            }
            seen.set(start);
            pieceOf[start] = count;
            queue[0] = start;
            for (int next = 0, end = 1; next < end; next++) {
                int agent = queue[next];
                for (int i = 0, degree = network.degree(agent); i < degree; i++) {
                    int other = network.neighbour(agent, i);
                    if (!seen.get(other)) {
                        seen.set(other);
                        pieceOf[other] = count;
                        queue[end++] = other;
                    }
                }
            }
            count++;
        }
        return new Components(pieceOf, count);
    }

    public int count() {
        return sizes.length;
    }

    public int pieceOf(int agent) {
        return pieceOf[agent];
    }

    public int[] members(int piece) {
        return IntStream.range(0, pieceOf.length)
                .filter(agent -> pieceOf[agent] == piece)
                .toArray();
    }

    /** The largest piece; the first of them in a tie. */
    public int largest() {
        int largest = 0;
        for (int piece = 1; piece < sizes.length; piece++) {
            if (sizes[piece] > sizes[largest]) {
                largest = piece;
            }
        }
        return largest;
    }

    /** Lists the pieces, largest first, one on each line. */
    public String describe(List<String> names) {
        int shown = 20;
        StringBuilder text = new StringBuilder();
        IntStream.range(0, count())
                .boxed()
                .sorted(Comparator.comparingInt(piece -> -sizes[piece]))
                .limit(shown)
                .forEach(piece -> {
                    int[] members = members(piece);
                    text.append("\n  ")
                            .append(Words.count(members.length, "agent"))
                            .append(": ")
                            .append(Words.list(members.length, i -> Words.quote(names.get(members[i]))));
                });
        return count() > shown ? text + "\n  and " + Words.count(count() - shown, "more piece") : text.toString();
    }
}
