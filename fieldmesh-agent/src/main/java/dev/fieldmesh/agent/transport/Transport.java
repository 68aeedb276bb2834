package dev.fieldmesh.agent.transport;

import java.util.Optional;

/** Carries packets for the agents of this process, with no promise that any arrives. One thread uses it, but any may wake it. */
public interface Transport extends AutoCloseable {
    /** Takes a packet for an agent of this process. */
    interface Receiver {
        void receive(int agent, byte[] packet);
    }

    void send(int from, int to, byte[] packet);

    /** Hands over the packets that have arrived, after waiting up to this many milliseconds for the first. */
    void poll(long millis, Receiver receiver);

    /** Ends the wait of the present or the next {@link #poll}. */
    void wake();

    /** What is wrong with the transport itself, as far as it knows. */
    Optional<String> trouble();

    @Override
    void close();
}
