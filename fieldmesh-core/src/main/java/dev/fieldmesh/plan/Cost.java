package dev.fieldmesh.plan;

/**
 * What one run sends.
 *
 * @param messages one for each link and direction that carries something in a round
 * @param bits all their symbols, at the bits of one residue each and without headers
 */
public record Cost(int rounds, long messages, long bits) {}
