package dev.fieldmesh.agent.fleet.running;

import dev.fieldmesh.agent.fleet.links.LinkSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;

/** Packets on their way from a transport's threads to the one that runs members. When too many wait, more are lost. */
public final class Arrivals {
    private static final Arrival WAKE = new Arrival(-1, "", new byte[0]);

    /** {@code member} tells the members of one process apart. */
    public record Arrival(int member, String from, byte[] packet) {}

    private final BlockingQueue<Arrival> queue;

    public Arrivals(int capacity) {
        queue = new ArrayBlockingQueue<>(capacity);
    }

    /** Copies the packet, so that the caller may use its array again. */
    public void add(int member, String from, byte[] packet) {
        if (packet.length <= LinkSettings.MOST_PACKET_BYTES) {
            queue.offer(new Arrival(member, from, packet.clone()));
        }
    }

    /** Ends the wait of the present or the next {@link #take}. */
    public void wake() {
        queue.offer(WAKE);
    }

    /** All that has arrived, after waiting up to so many milliseconds for the first. */
    public List<Arrival> take(long millis) throws InterruptedException {
        List<Arrival> batch = new ArrayList<>();
        batch.add(Objects.requireNonNullElse(queue.poll(millis, TimeUnit.MILLISECONDS), WAKE));
        queue.drainTo(batch);
        batch.removeIf(arrival -> arrival.member() < 0);
        return batch;
    }
}
