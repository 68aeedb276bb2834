package dev.fieldmesh.aggregate;

import java.util.List;

/**
 * Something that agents can learn by adding. It says which {@link Term}s each agent adds, and what the sums mean or what
 * to add next. {@link Statistics} has those that are built in.
 *
 * <p>Every agent works out the next step for itself, so a step must depend on nothing but the {@link Scope} and the
 * {@link Sums} so far, and must change no state.
 *
 * @param <R> the type of the answer
 */
public interface Statistic<R> {
    /** What results and messages call it, such as {@code variance}. */
    String name();

    /**
     * The first step. An agent that lacks a value in one of the scope's columns takes part in no step.
     *
     * @throws dev.fieldmesh.base.BadInputException if the statistic does not suit these columns
     */
    Step<R> start(Scope scope);

    /** The names of the columns that it reads together. By default there are none, and it is taken of each column. */
    default List<String> columns() {
        return List.of();
    }

    /** Whether the answer may be one agent's own reading, as the median is. A private run refuses such a statistic. */
    default boolean revealsReadings() {
        return false;
    }

    /** Whether it has a weighted form. If not, it is refused for readings that carry weights. */
    default boolean takesWeights() {
        return false;
    }
}
