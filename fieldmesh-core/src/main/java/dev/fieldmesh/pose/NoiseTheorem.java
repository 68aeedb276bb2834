package dev.fieldmesh.pose;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.internal.Names;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.linalg.Matrix;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.internal.Plans;
import dev.fieldmesh.pose.internal.HeadingWeights;
import dev.fieldmesh.pose.internal.Observations;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** The paper's theorem on noisy measurements: where the error of Algorithm 2 settles, whatever the start. */
public final class NoiseTheorem {
    /**
     * One row of the incidence matrix B, with its entry of η.
     *
     * @param steps measures θ_i - θ_j, in steps of 360/p degrees
     */
    public record Link(int i, int j, long steps) {}

    private NoiseTheorem() {}

    /**
     * Returns e = (I - B Σ A^τ L) η, with τ below the matrix's rounds: one residue for each link. Unlike the paper's
     * form it needs no orthogonal projection, which need not exist mod p, and holds for any consensus matrix.
     *
     * @throws BadInputException unless each pair of agents with a weight between them has exactly one link
     * @throws NoAnswerException if the weights are no consensus matrix, or the effort is exhausted
     */
    public static long[] settledError(Matrix weights, List<Link> links, Effort effort) {
        SparseMatrix matrix = weights.expanded();
        requireFit(matrix, links);
        PrimeField field = matrix.field();
        long[] term = new long[matrix.size()];
        for (Link link : links) {
            long steps = field.reduce(link.steps());
            term[link.i()] = field.addProduct(term[link.i()], matrix.get(link.i(), link.j()), steps);
            // The paper has a_ij here too, with which LB is not I - A.
            term[link.j()] = field.addProduct(term[link.j()], matrix.get(link.j(), link.i()), field.negate(steps));
        }
        long[] sum = new long[matrix.size()];
        int rounds = HeadingWeights.rounds(weights, effort);
        for (int round = 0; round < rounds; round++) {
            effort.checkpoint("predicting the error", round, rounds);
            for (int agent = 0; agent < sum.length; agent++) {
                sum[agent] = field.add(sum[agent], term[agent]);
            }
            term = matrix.times(term);
        }
        return links.stream()
                .mapToLong(link ->
                        field.subtract(field.reduce(link.steps()), field.subtract(sum[link.i()], sum[link.j()])))
                .toArray();
    }

    /**
     * The prediction for each measured link, in their order and from its lower camera to its higher.
     *
     * @param steps each link's measurement of the higher camera's heading minus the lower's
     */
    static long[] onLinks(HeadingWeights weights, Observations observations, long[] steps, Effort effort) {
        // The theorem sees a further register as one more camera, which faces the way that its owner does.
        Map<List<Integer>, Link> links = new LinkedHashMap<>();
        BiConsumer<Integer, Integer> add = (i, j) -> {
            int first = weights.agentOf().applyAsInt(i);
            int second = weights.agentOf().applyAsInt(j);
            long step = first == second ? 0 : steps[observations.link(first, second)];
            if (!i.equals(j)) {
                links.putIfAbsent(
                        List.of(Math.min(i, j), Math.max(i, j)), new Link(i, j, first < second ? -step : step));
            }
        };
        for (int link = 0; link < steps.length; link++) {
            add.accept(
                    weights.registerOf().applyAsInt(observations.lowOf(link)),
                    weights.registerOf().applyAsInt(observations.highOf(link)));
        }
        Plans.bare(weights.matrix()).forEachWeight(0, (row, column, weight) -> add.accept(row, column));
        return Arrays.copyOf(settledError(weights.matrix(), List.copyOf(links.values()), effort), steps.length);
    }

    private static void requireFit(SparseMatrix matrix, List<Link> links) {
        TopologyBuilder builder = Topology.builder(Names.numbered(0, matrix.size()));
        for (Link link : links) {
            if (Math.min(link.i(), link.j()) < 0
                    || Math.max(link.i(), link.j()) >= matrix.size()
                    || link.i() == link.j()) {
                throw new BadInputException("A link joins " + link.i() + " and " + link.j()
                        + ". Give two different agents from 0 to " + (matrix.size() - 1) + ".");
            }
            builder.link(link.i(), link.j(), false);
        }
        Topology network = builder.build();
        if (network.linkCount() < links.size()) {
            throw new BadInputException("A pair of agents has more than one link. Give each pair one measurement.");
        }
        Plans.bare(matrix).requireFits(network);
    }
}
