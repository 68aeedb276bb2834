package dev.fieldmesh.plan;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Names;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.linalg.KroneckerMatrix;
import dev.fieldmesh.linalg.Matrix;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Weights that a user supplies: a whole plan, or a bare matrix that says nothing of agents, rounds or scales. */
public final class GivenWeights {
    private final Plan plan;
    private final boolean bare;

    private GivenWeights(Plan plan, boolean bare) {
        this.plan = plan;
        this.bare = bare;
    }

    /** A plan, whose claims are verified when it is used. */
    public static GivenWeights of(Plan plan) {
        return new GivenWeights(plan, false);
    }

    /** A bare matrix, whose rounds and scale are worked out when it is used. */
    public static GivenWeights of(Matrix matrix) {
        return new GivenWeights(claimingNothing(matrix), true);
    }

    /** The plan, or for a bare matrix one that runs it, numbers its agents from 0 and claims nothing. */
    public Plan plan() {
        return plan;
    }

    /** Whether only a matrix was given. */
    public boolean bare() {
        return bare;
    }

    /**
     * These weights with their agents named as in the network, where they do not name them themselves.
     *
     * @throws BadInputException if they are for other agents, or use a link that the network lacks
     */
    public GivenWeights fittedTo(Topology network) {
        boolean unnamed = bare
                || (plan.rule() instanceof Rule.Product
                        && Names.copyOf(plan.agents()).isDefault()
                        && !network.agents().containsAll(plan.agents()));
        Plan fitted = unnamed && plan.agents().size() == network.size()
                ? plan.toBuilder()
                        .agents(network.agents())
                        .labels(network.labels())
                        .build()
                : plan;
        fitted.requireFits(network);
        return new GivenWeights(fitted, bare);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GivenWeights given && bare == given.bare && plan.equals(given.plan);
    }

    @Override
    public int hashCode() {
        return Objects.hash(plan, bare);
    }

    @Override
    public String toString() {
        return bare ? plan.matrix().orElseThrow().toString() : plan.toString();
    }

    private static Plan claimingNothing(Matrix matrix) {
        Rule rule = matrix instanceof KroneckerMatrix product
                ? new Rule.Product(product.factors().stream()
                        .map(GivenWeights::claimingNothing)
                        .toList())
                : new Rule.Fixed(matrix.expanded());
        return Plan.builder(matrix.field(), Names.numbered(0, matrix.size()), rule)
                .goal(Goal.CONSENSUS)
                .build();
    }
}
