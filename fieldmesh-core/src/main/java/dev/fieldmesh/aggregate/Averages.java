package dev.fieldmesh.aggregate;

import dev.fieldmesh.plan.Cost;
import java.util.List;

/** The result of a run on which all agents agreed: one average for each column, and what it cost. */
public record Averages(List<Average> columns, Cost cost) {
    /** Copies the list. */
    public Averages {
        columns = List.copyOf(columns);
    }
}
