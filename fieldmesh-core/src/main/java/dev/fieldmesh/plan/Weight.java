package dev.fieldmesh.plan;

/** Adds {@code value} times the old content of register {@code column} to the new content of register {@code row}. */
public record Weight(int row, int column, long value) {}
