package dev.fieldmesh.pose.scene;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.pose.Headings;
import dev.fieldmesh.pose.Measurement;
import dev.fieldmesh.pose.Measurements;
import dev.fieldmesh.pose.internal.Angles;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * Cameras with random headings that are whole steps, and one measurement for each of their links.
 *
 * @param truth each camera's heading in degrees
 */
public record Scene(Measurements measurements, Map<String, Double> truth) {
    /** {@code noise} is the standard deviation, in degrees, of a normal error on each measurement. */
    public static Scene of(Topology given, PrimeField field, double noise, long seed) {
        if (!(noise >= 0 && noise <= 360)) {
            throw new BadInputException("The noise is " + noise + " degrees. Give a standard deviation from 0 to 360.");
        }
        Topology network = given.undirected();
        List<String> agents = network.agents();
        SplittableRandom random = new SplittableRandom(seed);
        long[] steps = random.longs(network.size(), 0, field.prime()).toArray();
        List<Measurement> measurements = new ArrayList<>();
        Map<String, Double> truth = new HashMap<>();
        Map<String, Topology.Position> positions = new HashMap<>();
        for (int from = 0; from < steps.length; from++) {
            String name = agents.get(from);
            truth.put(name, Angles.degrees(steps[from], field));
            given.position(from).ifPresent(position -> positions.put(name, position));
            for (int i = 0; i < network.degree(from); i++) {
                int to = network.neighbour(from, i);
                if (from < to) {
                    BigDecimal degrees = Angles.decimalDegrees(field.subtract(steps[to], steps[from]), field);
                    BigDecimal error = BigDecimal.valueOf(noise * random.nextGaussian())
                            .setScale(degrees.scale(), RoundingMode.HALF_EVEN);
                    measurements.add(new Measurement(name, agents.get(to), degrees.add(error), 1));
                }
            }
        }
        return new Scene(Measurements.of(measurements, agents, positions), Map.copyOf(truth));
    }

    /** How far the worst heading is from the truth, in degrees, once both are turned so that the first agent agrees. */
    public double largestDeviation(Headings headings) {
        List<String> agents = measurements.network().agents();
        double frame = headings.degrees(agents.get(0)) - Objects.requireNonNull(truth.get(agents.get(0)));
        return truth.entrySet().stream()
                .mapToDouble(
                        camera -> Math.abs(Angles.wrap(headings.degrees(camera.getKey()) - camera.getValue() - frame)))
                .max()
                .orElse(0);
    }
}
