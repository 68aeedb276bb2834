package dev.fieldmesh.baseline;

import dev.fieldmesh.graph.Topology;

/**
 * Push-sum, in which each agent splits a sum and a weight equally among itself and all that it sends to, and takes
 * their ratio for the mean. It needs no link back.
 */
final class PushSum implements RealValuedMethod {
    private final Topology network;
    private final double[] shares;

    private final Outages outages;
    private final int[] linksUp;
    private final long[] sent;
    private int round;

    PushSum(Topology network, Outages outages) {
        this.outages = outages;
        linksUp = new int[network.size()];
        sent = new long[network.size()];
        this.network = network;
        shares = new double[network.size()];
    }

    @Override
    public void advance(double[][] state, NumberCoding word) {
        round++;
        for (int agent = 0; agent < shares.length; agent++) {
            linksUp[agent] = network.degree(agent);
            for (int i = 0; outages.any() && i < network.degree(agent); i++) {
                linksUp[agent] -= outages.up(round, agent, network.neighbour(agent, i)) ? 0 : 1;
            }
            sent[agent] += linksUp[agent];
        }
        for (double[] values : state) {
            for (int agent = 0; agent < shares.length; agent++) {
                shares[agent] = word.sent(values[agent] / (linksUp[agent] + 1));
                values[agent] -= linksUp[agent] * shares[agent];
            }
            for (int agent = 0; agent < shares.length; agent++) {
                for (int i = 0, degree = network.degree(agent); i < degree; i++) {
                    int other = network.neighbour(agent, i);
                    if (outages.up(round, agent, other)) {
                        values[other] += shares[agent];
                    }
                }
            }
        }
    }

    @Override
    public long messages(int agent, int rounds) {
        return sent[agent];
    }
}
