package dev.fieldmesh.baseline;

import dev.fieldmesh.graph.Topology;

/**
 * Push-sum, in which each agent splits a sum and a weight equally among itself and all that it sends to, and takes
 * their ratio for the mean. It needs no link back.
 */
final class PushSum implements RealValuedMethod {
    private final Topology network;
    private final double[] shares;

    PushSum(Topology network) {
        this.network = network;
        shares = new double[network.size()];
    }

    @Override
    public void advance(double[][] state, NumberCoding word) {
        for (double[] values : state) {
            for (int agent = 0; agent < shares.length; agent++) {
                shares[agent] = word.sent(values[agent] / (network.degree(agent) + 1));
                values[agent] -= network.degree(agent) * shares[agent];
            }
            for (int agent = 0; agent < shares.length; agent++) {
                for (int i = 0, degree = network.degree(agent); i < degree; i++) {
                    values[network.neighbour(agent, i)] += shares[agent];
                }
            }
        }
    }

    @Override
    public long messages(int agent, int rounds) {
        return (long) rounds * network.degree(agent);
    }
}
