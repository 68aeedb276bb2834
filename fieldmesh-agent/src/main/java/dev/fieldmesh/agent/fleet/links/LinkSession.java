package dev.fieldmesh.agent.fleet.links;

import dev.fieldmesh.agent.link.Encoder;
import dev.fieldmesh.agent.security.Handshakes;
import dev.fieldmesh.agent.security.KeyExchange;
import dev.fieldmesh.agent.security.ReplayWindow;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The keys of one handshake with an admitted process. */
final class LinkSession {
    /** No session is used for longer. */
    static final long LIFETIME = 3_600_000;

    /** At this age a new one is asked for, which leaves many tries. */
    static final long RENEWAL_AGE = 3_000_000;

    private static final long LAST_NONCE = (1L << (Packets.NONCE_BYTES * Byte.SIZE)) - 1;

    final Introduction own;
    final Introduction peer;
    final byte[] peerKey;
    final long created;
    private final Handshakes.Keys keys;
    private final ReplayWindow window = new ReplayWindow();
    private long sent;

    /** A packet's content, and whether no later packet of its session came before it. */
    record Opened(byte[] plain, boolean newest) {}

    LinkSession(Introduction own, Introduction peer, KeyExchange finished, long now) {
        this.own = own;
        this.peer = peer;
        peerKey = finished.peerKey();
        keys = finished.keys();
        created = now;
    }

    /** Whether this end is the one that renews sessions and draws masks. */
    boolean leads() {
        return own.life() < peer.life();
    }

    /** Both ends know this number, so of two links between them both keep the same one: that with the higher. */
    int serial() {
        return Math.abs((leads() ? own : peer).serial());
    }

    boolean spent(long now) {
        return now - created >= LIFETIME || sent > LAST_NONCE;
    }

    boolean aging(long now) {
        return now - created >= RENEWAL_AGE || sent > LAST_NONCE / 2;
    }

    byte[] seal(byte[] plain) {
        long nonce = sent++;
        Encoder out = new Encoder()
                .octet(Packets.SEALED)
                .fixed(peer.index(), Packets.INDEX_BYTES)
                .fixed(nonce, Packets.NONCE_BYTES);
        return out.raw(keys.seal(nonce, out.finish(), plain)).finish();
    }

    /** Returns null unless the packet is authentic and was not seen before. */
    @Nullable
    Opened open(byte[] packet) {
        long nonce = Integer.toUnsignedLong(ByteBuffer.wrap(packet).getInt(1 + Packets.INDEX_BYTES));
        byte[] plain = window.isFresh(nonce)
                ? keys.open(
                        nonce,
                        Arrays.copyOf(packet, Packets.SEALED_HEADER_BYTES),
                        Arrays.copyOfRange(packet, Packets.SEALED_HEADER_BYTES, packet.length))
                : null;
        return plain == null ? null : new Opened(plain, window.accept(nonce));
    }
}
