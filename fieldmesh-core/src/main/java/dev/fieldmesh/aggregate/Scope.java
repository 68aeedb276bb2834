package dev.fieldmesh.aggregate;

import dev.fieldmesh.plan.Encoding;
import java.util.List;
import java.util.Optional;

/** What every agent knows before it adds anything for a {@link Statistic}. Only the library implements this. */
public interface Scope {
    /** The columns that the statistic reads. A {@link Term} gets an agent's values in this order. */
    List<String> columns();

    /**
     * The values that one of those columns may hold.
     *
     * @throws IndexOutOfBoundsException if there is no such column
     */
    Encoding range(int column);

    /** The number of agents, with those that only relay. */
    int agents();

    /** The agent's weight; absent unless the readings carry weights. */
    Optional<Term> weight();

    /**
     * The agent's value in one of the columns, times its weight if it has one.
     *
     * @throws IndexOutOfBoundsException if there is no such column
     */
    Term weighted(int column);
}
