package dev.fieldmesh.agent.fleet.links;

/** Where packets go. It may lose, repeat, delay or damage them. */
@FunctionalInterface
public interface Wire {
    void send(String address, byte[] packet);
}
