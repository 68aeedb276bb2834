package dev.fieldmesh.graph;

import dev.fieldmesh.base.internal.DisjointSets;
import dev.fieldmesh.base.internal.NearPairs;
import java.util.SplittableRandom;

/** Random points in the unit square, linked within a range that grows until the network is connected. */
final class Geometric {
    private Geometric() {}

    static void fill(TopologyBuilder builder, SplittableRandom random) {
        int size = builder.size();
        double[][] points = {
            random.doubles(size).toArray(), random.doubles(size).toArray()
        };
        // Such networks become connected near this range.
        double range = Math.sqrt((Math.log(size) + 1) / (Math.PI * size));
        while (!connects(points, range)) {
            range *= 1.1;
        }
        for (int agent = 0; agent < size; agent++) {
            builder.position(agent, points[0][agent], points[1][agent]);
        }
        NearPairs.visit(points, range, (a, b) -> builder.link(a, b, false));
    }

    private static boolean connects(double[][] points, double range) {
        DisjointSets pieces = new DisjointSets(points[0].length);
        NearPairs.visit(points, range, pieces::join);
        return pieces.count() == 1;
    }
}
