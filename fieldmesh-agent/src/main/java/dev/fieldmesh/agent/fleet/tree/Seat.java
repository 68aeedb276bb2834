package dev.fieldmesh.agent.fleet.tree;

import java.util.Comparator;

/**
 * One process in a list of members. Lists are sorted, so processes that share a name stand together.
 *
 * @param life drawn at random when the process starts
 * @param ready false while a private member may not use its reading yet, and only relays
 */
public record Seat(String name, long life, boolean ready) implements Comparable<Seat> {
    private static final Comparator<Seat> ORDER = Comparator.comparing(Seat::name)
            .thenComparing(Seat::ready, Comparator.reverseOrder())
            .thenComparingLong(Seat::life);

    @Override
    public int compareTo(Seat other) {
        return ORDER.compare(this, other);
    }
}
