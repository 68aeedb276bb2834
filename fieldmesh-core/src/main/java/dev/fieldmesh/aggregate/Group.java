package dev.fieldmesh.aggregate;

import java.util.List;
import java.util.Map;

/** What every agent knows at the end about the rows that share a key. Only the library implements this. */
public interface Group {
    /** The group's value for each of the {@link Rows#keys}, in their order. */
    Map<String, String> key();

    /** The sum and mean of each column. */
    List<Average> columns();

    /** The answer of each statistic that was asked for, and of the mean. */
    Answers answers();
}
