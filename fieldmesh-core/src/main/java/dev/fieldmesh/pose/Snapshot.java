package dev.fieldmesh.pose;

/**
 * The headings at one moment on the way to the answer. All are turned by the angle that anchors the final ones.
 *
 * <p>Immutable.
 */
public final class Snapshot {
    private final long round;
    private final boolean refining;
    private final double[] degrees;
    private final double cost;

    Snapshot(long round, boolean refining, double[] degrees, double cost) {
        this.round = round;
        this.refining = refining;
        this.degrees = degrees;
        this.cost = cost;
    }

    /** The rounds so far. Those of the refinement follow those of Algorithm 2. */
    public long round() {
        return round;
    }

    /** Whether Algorithm 2 is over, and the refinement has begun. */
    public boolean refining() {
        return refining;
    }

    /**
     * The heading of a camera, numbered as in the network of the measurements, from 0 to below 360.
     *
     * @throws IndexOutOfBoundsException if there is no such camera
     */
    public double degrees(int camera) {
        return degrees[camera];
    }

    /** As {@link Headings#cost}, for these headings. */
    public double cost() {
        return cost;
    }

    @Override
    public String toString() {
        return "Snapshot[round " + round + ", cost " + cost + "]";
    }
}
