package dev.fieldmesh.agent.security;

import org.jspecify.annotations.Nullable;

/**
 * The cryptography of the link to one neighbour: a hello, a welcome, and then keys that only those two messages' authors
 * hold. Each message carries its author's <em>life</em>, a random number drawn when the process starts.
 */
public interface Handshakes {
    /** The keys of one session. */
    interface Keys {
        byte[] seal(long nonce, byte[] header, byte[] plain);

        /** Returns null unless the other end sealed exactly this. */
        byte @Nullable [] open(long nonce, byte[] header, byte[] sealed);
    }

    /** A finished handshake, and the last message of it. */
    record Agreement(long peerLife, Keys keys, byte[] welcome) {}

    /** A handshake that this end began. */
    interface Attempt {
        byte[] hello();

        /** Returns null, and stays usable, unless this is the neighbour's answer to the hello. */
        @Nullable
        Agreement finish(byte[] welcome);
    }

    Attempt begin(long life);

    /** Returns null unless the neighbour wrote this hello, though it may have done so long ago. */
    @Nullable
    Agreement answer(byte[] hello, long life);
}
