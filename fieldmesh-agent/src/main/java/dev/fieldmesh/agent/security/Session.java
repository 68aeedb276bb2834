package dev.fieldmesh.agent.security;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The keys of one handshake, with the counters that keep any packet from being accepted twice. */
final class Session {
    final Handshakes.Agreement agreement;
    final byte[] hello;
    private long sent;
    private long newest = -1;
    /** Bit i says that the nonce {@code newest - i} was accepted. Older ones are refused. */
    private long accepted;

    Session(Handshakes.Agreement agreement, byte[] hello) {
        this.agreement = agreement;
        this.hello = hello;
    }

    byte[] seal(Header header, byte[] plain) {
        long nonce = sent++;
        byte[] sealed = agreement.keys().seal(nonce, header.start(0).array(), plain);
        return header.start(Long.BYTES + sealed.length)
                .putLong(nonce)
                .put(sealed)
                .array();
    }

    byte @Nullable [] open(Header header, byte[] body) {
        long nonce = body.length < Long.BYTES ? -1 : ByteBuffer.wrap(body).getLong();
        if (nonce < 0
                || (nonce <= newest && (newest - nonce >= Long.SIZE || (accepted >>> (newest - nonce) & 1) != 0))) {
            return null;
        }
        byte[] plain = agreement
                .keys()
                .open(nonce, header.start(0).array(), Arrays.copyOfRange(body, Long.BYTES, body.length));
        if (plain != null) {
            if (nonce > newest) {
                accepted = nonce - newest >= Long.SIZE ? 0 : accepted << (nonce - newest);
                newest = nonce;
            }
            accepted |= 1L << (newest - nonce);
        }
        return plain;
    }
}
