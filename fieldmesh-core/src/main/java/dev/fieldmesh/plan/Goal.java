package dev.fieldmesh.plan;

/** What the agents must come to agree on. */
public enum Goal {
    /** The sum of all readings, and hence their mean. */
    AVERAGE,
    /** Any one value. */
    CONSENSUS
}
