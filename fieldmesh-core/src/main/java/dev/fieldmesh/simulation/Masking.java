package dev.fieldmesh.simulation;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Plan;
import java.util.random.RandomGenerator;

/** Masks readings before they are summed: on every mask link one end adds a uniform residue, and the other subtracts it. */
final class Masking implements Summation {
    private final Summation network;
    private final RandomGenerator random;

    /** {@code random} must be unpredictable, except in a test. */
    Masking(Summation network, RandomGenerator random) {
        this.network = network;
        this.random = random;
    }

    @Override
    public long[] sum(Plan plan, long[] inputs, int width, Effort effort) {
        Topology links = plan.maskLinks().orElseThrow();
        PrimeField field = plan.field();
        for (int agent = 0; agent < links.size(); agent++) {
            for (int i = 0; i < links.degree(agent); i++) {
                int other = links.neighbour(agent, i);
                for (int lane = 0; other > agent && lane < width; lane++) {
                    long mask = random.nextLong(field.prime());
                    inputs[agent * width + lane] = field.add(inputs[agent * width + lane], mask);
                    inputs[other * width + lane] = field.subtract(inputs[other * width + lane], mask);
                }
            }
        }
        return network.sum(plan, inputs, width, effort);
    }
}
