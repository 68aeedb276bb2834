package dev.fieldmesh.baseline;

import java.util.List;

/**
 * What one run used, and where it ended.
 *
 * @param messages one for each link and direction that carried something in a round
 * @param bits the contents of all messages, without headers
 * @param busiestBits those sent by the agent that sent the most
 * @param memoryBits the most that any agent carried from one round to the next, without weights or schedules
 * @param error of the worst agent and column, as a fraction of that column's spread
 * @param curve the error from round 0 to the last, at ever wider steps; empty for an exact method
 */
public record Usage(
        int rounds, long messages, long bits, long busiestBits, long memoryBits, double error, List<Point> curve) {
    /** The error after a round. It can be 0. */
    public record Point(int round, double error) {}

    public Usage {
        curve = List.copyOf(curve);
    }
}
