package dev.fieldmesh.agent.fleet.rehearsal;

import dev.fieldmesh.agent.fleet.running.Arrivals;
import dev.fieldmesh.agent.fleet.running.Clock;
import java.util.List;

/** The time and the network of a rehearsal. Members are known by their numbers. */
public interface Medium extends AutoCloseable {
    Clock.Moment moment();

    /** The address at which the others reach a member. */
    String address(int member);

    /** Whether a packet always arrives from the {@link #address} of its sender, also one that the receiver has not named. */
    default boolean tellsSenders() {
        return false;
    }

    void send(int from, int to, byte[] packet);

    /** Lets time pass until packets arrive, or at most until the given time, and returns those packets. */
    List<Arrivals.Arrival> await(long until);

    @Override
    void close();
}
