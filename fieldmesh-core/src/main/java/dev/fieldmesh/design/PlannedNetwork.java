package dev.fieldmesh.design;

import dev.fieldmesh.analysis.Exposure;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.GivenWeights;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A network with a verified plan, and what was learnt on the way to it. Immutable.
 *
 * <pre>{@code
 * PlannedNetwork ring = PlannedNetwork.design(Generators.of("ring:7"), DesignOptions.defaults().withPrivacy(true));
 * ring.exposure().orElseThrow().withstands(); // 1 curious agent
 * }</pre>
 */
public final class PlannedNetwork {
    private final Topology network;
    private final Plan plan;
    private final int roundsLowerBound;
    private final List<Integer> core;
    private final List<Message> remarks;
    private final Optional<Exposure> exposure;

    PlannedNetwork(MeasuredNetwork measured, Plan plan, List<Integer> core, List<Message> remarks) {
        network = measured.network();
        this.plan = plan;
        roundsLowerBound = measured.roundsLowerBound(plan.goal());
        this.core = List.copyOf(core);
        this.remarks = List.copyOf(remarks);
        exposure = Exposure.of(plan);
    }

    /**
     * Designs a plan for a network.
     *
     * @throws BadInputException if the options contradict each other, or the prime is too small for the range
     * @throws NoAnswerException with the proof that there is no such plan, or with what was tried
     */
    public static PlannedNetwork design(Topology network, DesignOptions options) {
        return Designer.design(network, options);
    }

    /**
     * Designs a two-way network of so many agents together with its classic averaging plan, as a Kronecker product of
     * small ones. It has as few links as possible, or under {@link DesignOptions#withMaxDegree} as few rounds.
     *
     * @throws BadInputException for fewer than 2 or more than 2,000,000 agents, or options that ask for another plan
     * @throws NoAnswerException if no product has this size, naming the nearest sizes; or if the time runs out
     */
    public static PlannedNetwork designWithNetwork(int agents, DesignOptions options) {
        return Composer.compose(agents, options);
    }

    /**
     * Verifies that the caller's own weights average on a network. Of the options, the range, privacy, seed and
     * effort apply.
     *
     * @throws BadInputException if the weights are for other agents or another prime, or need a link that is missing
     * @throws NoAnswerException if they do not average, or the effort is exhausted
     */
    public static PlannedNetwork of(Topology network, GivenWeights weights, DesignOptions options) {
        return Designer.adopt(network, weights, options);
    }

    /** The network that was given, or designed. */
    public Topology network() {
        return network;
    }

    /** The verified plan. */
    public Plan plan() {
        return plan;
    }

    /** No plan for this network and goal can take fewer rounds. */
    public int roundsLowerBound() {
        return roundsLowerBound;
    }

    /** The agents from which the plan's tree grows; empty if it has no tree. */
    public List<Integer> core() {
        return core;
    }

    /** What else the designer established, such as whether a plan is the fastest. */
    public List<Message> remarks() {
        return remarks;
    }

    /** How to get a plan that meets the lower bound; present if this one averages and misses it. */
    public Optional<Message> adviceOnRounds() {
        return plan.goal() == Goal.AVERAGE && plan.rounds() > roundsLowerBound
                ? Optional.of(Fastest.advice(network.size()))
                : Optional.empty();
    }

    /** What the masks cannot hide; present for a private plan. */
    public Optional<Exposure> exposure() {
        return exposure;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PlannedNetwork that
                && plan.equals(that.plan)
                && network.equals(that.network)
                && core.equals(that.core)
                && remarks.equals(that.remarks);
    }

    @Override
    public int hashCode() {
        return Objects.hash(network, plan);
    }

    @Override
    public String toString() {
        return plan + " on " + network;
    }
}
