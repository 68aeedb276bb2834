package dev.fieldmesh.agent.fleet.links;

import dev.fieldmesh.agent.fleet.charter.Admission;
import dev.fieldmesh.agent.fleet.charter.Timeouts;

/**
 * What all links of one process have in common.
 *
 * @param life drawn at random when the process starts, so that a restart or a twin is another neighbour
 * @param packetBytes the longest packet to send, at least {@link #LEAST_PACKET_BYTES}
 * @param longestMessage the longest message to accept
 */
public record LinkSettings(
        byte[] fleetDigest,
        Admission admission,
        long life,
        Timeouts timeouts,
        int mostLinks,
        int packetBytes,
        int longestMessage,
        Wire wire) {
    /** A handshake fits in this. */
    public static final int LEAST_PACKET_BYTES = 200;

    /** No packet is longer, so none is fragmented on a path with IPv6's least MTU. */
    public static final int MOST_PACKET_BYTES = 1200;
}
