package dev.fieldmesh.aggregate;

import java.util.List;

/** The answers of one run, in the order in which their statistics were asked for. Only the library implements this. */
public interface Answers {
    /** The names of the columns, without that of the weights. */
    List<String> columns();

    /**
     * The answers of the statistics that are taken of each column, for the column at this place. The mean comes first.
     *
     * @throws IndexOutOfBoundsException if there is no such column
     */
    List<Answer<?>> ofColumn(int column);

    /** The answers of the statistics that name their own columns, as a fit does. */
    List<Answer<?>> acrossColumns();

    /**
     * The answer of a statistic that is taken of each column.
     *
     * @throws dev.fieldmesh.base.BadInputException if there is no such column, or the statistic was not asked for
     */
    <R> Answer<R> of(Statistic<R> statistic, String column);

    /**
     * The answer of a statistic that names its own columns, or of any statistic if there is only one column.
     *
     * @throws dev.fieldmesh.base.BadInputException if the statistic was not asked for, or has an answer for each of several columns
     */
    <R> Answer<R> of(Statistic<R> statistic);
}
