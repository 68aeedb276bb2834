package dev.fieldmesh.aggregate.internal;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of every agent of a network, by group. The <i>parts</i> of a run are all rows together, and then each group. */
public interface Holdings {
    /** The part of all rows together. */
    int ALL = 0;

    /** What messages call the rows. */
    String source();

    /** The names of the columns, without that of the weights. */
    List<String> columns();

    boolean weighted();

    List<String> agents();

    /** The key of each group, in the order of the parts that follow {@link #ALL}. */
    List<Map<String, String>> groups();

    /** Whether the number of rows must be counted even if no cell is empty. */
    boolean hasManyRows();

    /** The most rows that one agent has in a part, and at least 1. */
    int mostRows(int part);

    /** Visits the agents that have rows in a part. */
    void forEach(int part, ObjIntConsumer<Holding> visitor);

    /** All of one agent's rows, or null if it has none. */
    @Nullable
    Holding of(int agent);

    /** The number of rows that lack a reading in a column. */
    long emptyCells(int column);

    /** Shows {@code bounds} enough of a column's readings and weights that all the others lie between them. */
    void showExtremes(int column, Bounds bounds);

    /** The values of each row that has one in all these columns. There are none if only totals were kept. */
    Stream<List<BigDecimal>> rows(int[] columns);
}
