package dev.fieldmesh.agent.transport;

import dev.fieldmesh.base.Message;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Carries packets for the agents of this process, with no promise that any arrives. One thread uses it, but any may wake it. */
public interface Transport extends AutoCloseable {
    /** Takes a packet for an agent of this process. */
    interface Receiver {
        void receive(int agent, byte[] packet);
    }

    /**
     * Starts to take packets for an agent of this process. A transport that has no addresses passes over {@code
     * address}; one that has them takes null for any free port on loopback.
     *
     * @throws dev.fieldmesh.base.BadInputException with the reason, if it cannot
     */
    void listen(int agent, @Nullable Address address);

    /** Says where an agent of another process listens. A transport that has no addresses passes over it. */
    void route(int agent, Address address);

    void send(int from, int to, byte[] packet);

    /** Hands over the packets that have arrived, after waiting up to this many milliseconds for the first. */
    void poll(long millis, Receiver receiver);

    /** Ends the wait of the present or the next {@link #poll}. */
    void wake();

    /** What is wrong with the transport itself, as far as it knows. */
    Optional<Message> trouble();

    /** Whether that trouble keeps this process from all others, so that their silence says nothing about them. */
    default boolean cutOff() {
        return false;
    }

    /** What to check when agents that are all in this process hear nothing, and there is no known trouble. */
    String adviceOnSilence();

    @Override
    void close();
}
