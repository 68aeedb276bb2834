package dev.fieldmesh.agent.fleet.links;

/** Why a link ended. */
public enum Parting {
    /** The neighbour is stopping. */
    FAREWELL,
    /** Nothing came from the neighbour. */
    SILENT,
    /** The neighbour's packets arrived, but it did not get this member's. */
    UNHEARD,
    /** The neighbour gave up waiting, or ended the link for a reason of its own. */
    DROPPED,
    /** A newer link to the same member took its place. */
    REPLACED,
    REVOKED,
    /** The neighbour sent what is no message of this protocol. */
    MALFORMED,
    /** More was waiting to be sent than a member keeps. */
    OVERLOADED,
    /** The session could not be renewed in time. */
    EXPIRED
}
