package dev.fieldmesh.design;

import dev.fieldmesh.base.Effort;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.internal.Centres;
import dev.fieldmesh.graph.internal.OneWayCentres;
import dev.fieldmesh.plan.Goal;
import org.jspecify.annotations.Nullable;

/** A network that can reach its goal, with the measurements that several methods share. Each is taken once. */
final class MeasuredNetwork {
    private final Topology network;
    private final Effort effort;
    private @Nullable Centres centres;
    private @Nullable OneWayCentres oneWayCentres;

    MeasuredNetwork(Topology network, Effort effort) {
        this.network = network;
        this.effort = effort;
    }

    Topology network() {
        return network;
    }

    Effort effort() {
        return effort;
    }

    /** Only for a two-way network. */
    Centres centres() {
        if (centres == null) {
            centres = new Centres(network, effort);
        }
        return centres;
    }

    OneWayCentres oneWayCentres() {
        if (oneWayCentres == null) {
            oneWayCentres = OneWayCentres.of(network, effort);
        }
        return oneWayCentres;
    }

    /** A reading needs a round for each hop, so averaging takes the diameter and consensus the radius. */
    int roundsLowerBound(Goal goal) {
        if (network.twoWay()) {
            return goal == Goal.AVERAGE ? centres().diameter() : centres().radiusAtLeast();
        }
        return goal == Goal.AVERAGE
                ? oneWayCentres().diameterAtLeast()
                : oneWayCentres().radiusAtLeast();
    }
}
