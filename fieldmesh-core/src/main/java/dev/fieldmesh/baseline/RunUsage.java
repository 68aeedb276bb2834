package dev.fieldmesh.baseline;

import dev.fieldmesh.compare.Usage;
import java.util.List;

/** What one run used. */
record RunUsage(
        int rounds, long messages, long bits, long busiestBits, long memoryBits, double error, List<Usage.Point> curve)
        implements Usage {
    RunUsage {
        curve = List.copyOf(curve);
    }
}
