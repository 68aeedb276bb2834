package dev.fieldmesh.agent.security;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Noise KK, in which both ends know each other's public key in advance. The prologue binds it to a plan and a link. */
public final class NoiseHandshakes implements Handshakes {
    private static final int MESSAGE_BYTES = Identity.KEY_BYTES + Long.BYTES + NoiseExchange.TAG_BYTES;
    private final Identity identity;
    private final byte[] peerKey;
    private final byte[] prologue;
    private final RandomGenerator random;

    public NoiseHandshakes(
            Identity identity, byte[] peerKey, byte[] planHash, int agent, int peer, RandomGenerator random) {
        this.identity = identity;
        this.peerKey = peerKey.clone();
        this.random = random;
        byte[] label = "fieldmesh".getBytes(StandardCharsets.US_ASCII);
        prologue = ByteBuffer.allocate(label.length + 1 + planHash.length + 2 * Integer.BYTES)
                .put(label)
                .put(Header.VERSION)
                .put(planHash)
                .putInt(Math.min(agent, peer))
                .putInt(Math.max(agent, peer))
                .array();
    }

    @Override
    public Attempt begin(long life) {
        Identity ephemeral = Identity.generate(random);
        return new Attempt() {
            private NoiseExchange exchange = start(true, () -> ephemeral);
            private final byte[] hello = exchange.write(bytes(life));

            @Override
            public byte[] hello() {
                return hello.clone();
            }

            @Override
            public @Nullable Agreement finish(byte[] welcome) {
                byte[] peerLife = welcome.length == MESSAGE_BYTES ? exchange.read(welcome) : null;
                if (peerLife != null) {
                    return new Agreement(ByteBuffer.wrap(peerLife).getLong(), exchange.keys(), welcome);
                }
                if (welcome.length == MESSAGE_BYTES) {
                    // A bad message ends the exchange. Writing the very same hello again restores it.
                    exchange = start(true, () -> ephemeral);
                    exchange.write(bytes(life));
                }
                return null;
            }
        };
    }

    @Override
    public @Nullable Agreement answer(byte[] hello, long life) {
        if (hello.length != MESSAGE_BYTES) {
            return null;
        }
        NoiseExchange exchange = start(false, () -> Identity.generate(random));
        byte[] peerLife = exchange.read(hello);
        if (peerLife == null) {
            return null;
        }
        byte[] welcome = exchange.write(bytes(life));
        return new Agreement(ByteBuffer.wrap(peerLife).getLong(), exchange.keys(), welcome);
    }

    private NoiseExchange start(boolean initiator, Supplier<Identity> ephemeral) {
        return NoiseExchange.withKnownPeer(initiator, prologue, identity, peerKey, ephemeral);
    }

    private static byte[] bytes(long life) {
        return ByteBuffer.allocate(Long.BYTES).putLong(life).array();
    }
}
