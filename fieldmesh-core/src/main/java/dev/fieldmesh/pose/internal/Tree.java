package dev.fieldmesh.pose.internal;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.BreadthFirstSearch;
import dev.fieldmesh.graph.internal.Centres;
import dev.fieldmesh.linalg.SparseMatrix;
import java.util.stream.IntStream;

/** The shallowest spanning tree, and among those from its root the one whose paths gather the least variance. */
public final class Tree {
    private final Observations observations;
    private final BreadthFirstSearch sweep;
    private final int[] parent;
    private final double[] weightUp;

    public Tree(Topology network, Observations observations, Effort effort) {
        this.observations = observations;
        sweep = new BreadthFirstSearch(network).from(new Centres(network, effort).centre());
        parent = new int[network.size()];
        weightUp = new double[network.size()];
        double[] variance = new double[network.size()];
        parent[sweep.visited(0)] = sweep.visited(0);
        for (int i = 1; i < parent.length; i++) {
            int agent = sweep.visited(i);
            variance[agent] = Double.POSITIVE_INFINITY;
            for (int j = 0; j < network.degree(agent); j++) {
                int other = network.neighbour(agent, j);
                if (sweep.depth(other) < sweep.depth(agent)) {
                    double weight = observations.weightOf(observations.link(agent, other));
                    if (variance[other] + 1 / weight < variance[agent]) {
                        variance[agent] = variance[other] + 1 / weight;
                        parent[agent] = other;
                        weightUp[agent] = weight;
                    }
                }
            }
        }
    }

    public int height() {
        return sweep.height();
    }

    /** Leader weights: each agent copies its parent, and the root itself. */
    public SparseMatrix weights(PrimeField field) {
        SparseMatrix.Builder weights = SparseMatrix.builder(field, parent.length);
        for (int agent = 0; agent < parent.length; agent++) {
            weights.add(agent, parent[agent], 1);
        }
        return weights.build();
    }

    /** The measurements added up from the root, without rounding to steps. */
    public double[] headings() {
        double[] headings = new double[parent.length];
        for (int i = 1; i < parent.length; i++) {
            int agent = sweep.visited(i);
            double mean =
                    observations.meanOf(observations.link(agent, parent[agent])).doubleValue();
            headings[agent] = Angles.wrap(headings[parent[agent]] + (parent[agent] < agent ? mean : -mean));
        }
        return headings;
    }

    /** Whether the measurements, rounded to steps, add up to whole turns around every loop. */
    public boolean closesLoops(long[] steps, PrimeField field) {
        long[] headings = new long[parent.length];
        for (int i = 1; i < parent.length; i++) {
            int agent = sweep.visited(i);
            long step = steps[observations.link(agent, parent[agent])];
            headings[agent] = field.add(headings[parent[agent]], parent[agent] < agent ? step : field.negate(step));
        }
        return IntStream.range(0, steps.length)
                .allMatch(link -> steps[link]
                        == field.subtract(headings[observations.highOf(link)], headings[observations.lowOf(link)]));
    }

    /**
     * The energy of carrying these imbalances, which sum to 0, over the tree alone. More links could only lower it
     * (Thomson's principle), so it bounds r'L⁺r. One pass from the leaves to the root gives it, as it gives a sum.
     */
    double energy(double[] imbalance) {
        double[] below = imbalance.clone();
        double energy = 0;
        for (int i = parent.length - 1; i > 0; i--) {
            int agent = sweep.visited(i);
            energy += below[agent] / weightUp[agent] * below[agent];
            below[parent[agent]] += below[agent];
        }
        return energy;
    }
}
