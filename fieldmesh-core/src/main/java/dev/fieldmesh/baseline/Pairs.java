package dev.fieldmesh.baseline;

import dev.fieldmesh.graph.Topology;

/** The links of a two-way network, each once. */
final class Pairs {
    final Topology network;
    final int[] low;
    final int[] high;

    Pairs(Topology network) {
        this.network = network;
        low = new int[Math.toIntExact(network.linkCount())];
        high = new int[low.length];
        for (int agent = 0, link = 0; agent < network.size(); agent++) {
            for (int i = 0; i < network.degree(agent); i++) {
                if (agent < network.neighbour(agent, i)) {
                    low[link] = agent;
                    high[link++] = network.neighbour(agent, i);
                }
            }
        }
    }

    /** Adds {@code factor} times the Laplacian of {@code values} to {@code into}. */
    void addLaplacian(double factor, double[] values, double[] into) {
        for (int link = 0; link < low.length; link++) {
            double flow = factor * (values[high[link]] - values[low[link]]);
            into[high[link]] += flow;
            into[low[link]] -= flow;
        }
    }
}
