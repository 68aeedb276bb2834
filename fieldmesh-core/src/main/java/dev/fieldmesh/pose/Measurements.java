package dev.fieldmesh.pose;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.pose.internal.Angles;
import dev.fieldmesh.pose.internal.Ids;
import dev.fieldmesh.pose.internal.Observations;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;

/** An immutable set of measurements, and the network that they form. The order in which they came has no effect. */
public final class Measurements {
    private final List<Measurement> list;
    private final Topology network;

    private Measurements(List<Measurement> list, Topology network) {
        this.list = list;
        this.network = network;
    }

    /**
     * The cameras that these measurements name. A pair may be measured more than once.
     *
     * @throws BadInputException if there is no measurement
     */
    public static Measurements of(Collection<Measurement> measurements) {
        return of(measurements, List.of(), Map.of());
    }

    /**
     * Also takes what else is known of the cameras.
     *
     * @param agents cameras that exist even if no measurement names them
     * @param positions where cameras stand, which serves only for drawing
     * @throws BadInputException if there is no camera at all
     */
    public static Measurements of(
            Collection<Measurement> measurements, Collection<String> agents, Map<String, Topology.Position> positions) {
        Set<String> names = new HashSet<>(agents);
        names.addAll(positions.keySet());
        for (Measurement measurement : measurements) {
            names.add(measurement.from());
            names.add(measurement.to());
        }
        if (names.isEmpty()) {
            throw new BadInputException("There are no measurements. Give at least one.");
        }
        TopologyBuilder builder = Topology.builder(Ids.sorted(names));
        positions.forEach((agent, place) -> builder.position(builder.find(agent), place.x(), place.y()));
        ToIntFunction<Measurement> low = one -> Math.min(builder.find(one.from()), builder.find(one.to()));
        ToIntFunction<Measurement> high = one -> Math.max(builder.find(one.from()), builder.find(one.to()));
        List<Measurement> list = measurements.stream()
                .sorted(Comparator.comparingInt(low)
                        .thenComparingInt(high)
                        .thenComparing(one -> Angles.withinTurn(
                                builder.find(one.from()) == low.applyAsInt(one)
                                        ? one.degrees()
                                        : one.degrees().negate()))
                        .thenComparingDouble(Measurement::weight))
                .toList();
        list.forEach(one -> builder.link(low.applyAsInt(one), high.applyAsInt(one), false));
        return new Measurements(list, builder.build());
    }

    /** The measurements, ordered by their two agents. */
    public List<Measurement> list() {
        return list;
    }

    /** The cameras and their links. Ids that are whole numbers come first, smallest first, and then the others by text. */
    public Topology network() {
        return network;
    }

    Observations observations() {
        Observations.Builder builder = new Observations.Builder(network.size(), list.size());
        for (Measurement one : list) {
            builder.add(
                    network.agents().indexOf(one.from()),
                    network.agents().indexOf(one.to()),
                    one.degrees(),
                    one.weight());
        }
        return builder.build();
    }
}
