package dev.fieldmesh.pose;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.field.PrimeField;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.pose.internal.Angles;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Made-up cameras, on which to try {@link Headings}: each has a random heading that is a whole number of steps, and each
 * link has one measurement. Immutable.
 */
public final class Scene {
    private final Measurements measurements;
    private final Map<String, Double> truth;

    private Scene(Measurements measurements, Map<String, Double> truth) {
        this.measurements = measurements;
        this.truth = truth;
    }

    /**
     * Places a camera at each agent of a network, whose links are all taken as two-way. The same seed gives the same scene.
     *
     * @param field sets the step, which is 360/p degrees
     * @param noise the standard deviation, in degrees, of a normal error on each measurement
     * @throws BadInputException unless the noise is from 0 to 360
     */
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

    /** What the cameras measured, noise included. */
    public Measurements measurements() {
        return measurements;
    }

    /** Each camera's true heading in degrees, from -180 to 180. */
    public Map<String, Double> truth() {
        return truth;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Scene scene
                && truth.equals(scene.truth)
                && measurements.list().equals(scene.measurements.list());
    }

    @Override
    public int hashCode() {
        return Objects.hash(truth, measurements.list());
    }

    @Override
    public String toString() {
        return "Scene of " + Words.count(truth.size(), "camera") + " and "
                + Words.count(measurements.list().size(), "measurement");
    }

    /**
     * How far the worst heading is from the truth, in degrees, once both are turned so that the first agent agrees.
     *
     * @throws BadInputException if the headings lack one of this scene's cameras
     */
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
