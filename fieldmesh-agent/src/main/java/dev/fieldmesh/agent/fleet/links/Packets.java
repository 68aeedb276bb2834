package dev.fieldmesh.agent.fleet.links;

import dev.fieldmesh.agent.link.Decoder;
import dev.fieldmesh.agent.link.Encoder;
import dev.fieldmesh.agent.security.Hash;
import dev.fieldmesh.agent.security.Identity;
import dev.fieldmesh.agent.security.NoiseExchange;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The outer layout of a fleet's packets. The first byte holds the version in its upper half, and the kind below. */
final class Packets {
    static final int VERSION = 1;
    static final int HELLO = VERSION << 4 | 1;
    static final int WELCOME = VERSION << 4 | 2;
    static final int SEALED = VERSION << 4 | 3;

    static final int INDEX_BYTES = 4;
    static final int NONCE_BYTES = 4;
    static final int SEALED_HEADER_BYTES = 1 + INDEX_BYTES + NONCE_BYTES;
    static final int SEALED_OVERHEAD = SEALED_HEADER_BYTES + NoiseExchange.TAG_BYTES;

    /** The handshake's first message: two keys and the introduction, all in the clear. */
    static final int FIRST_MESSAGE_BYTES = 2 * Identity.KEY_BYTES + Introduction.BYTES;

    /** A hello is padded to the size of a welcome, so that a forged sender gains nothing by the reply. */
    static final int HANDSHAKE_BYTES = 1 + INDEX_BYTES + FIRST_MESSAGE_BYTES + 2 * NoiseExchange.TAG_BYTES;

    /** Follows the first byte of a hello in every version, so that another version can be told from noise. */
    private static final byte[] MAGIC = "fieldmesh".getBytes(StandardCharsets.US_ASCII);

    private static final int FLEET_TAG_BYTES = 4;

    private Packets() {}

    /** Lets hellos for other fleets be dropped before any cryptography. */
    static long fleetTag(byte[] fleetDigest) {
        return new Decoder(new Hash().add("tag").add(fleetDigest).finish()).fixed(FLEET_TAG_BYTES);
    }

    static byte[] hello(long fleetTag, byte[] firstMessage) {
        return Arrays.copyOf(
                new Encoder()
                        .octet(HELLO)
                        .raw(MAGIC)
                        .fixed(fleetTag, FLEET_TAG_BYTES)
                        .raw(firstMessage)
                        .finish(),
                HANDSHAKE_BYTES);
    }

    static boolean isHelloOfAnyVersion(byte[] packet) {
        return packet.length > MAGIC.length && Arrays.equals(packet, 1, 1 + MAGIC.length, MAGIC, 0, MAGIC.length);
    }

    /** The handshake's message in a hello of this version, or null if the hello is for another fleet. */
    static byte @Nullable [] firstMessage(byte[] hello, long fleetTag) {
        Decoder in = new Decoder(hello);
        in.raw(1 + MAGIC.length);
        return in.fixed(FLEET_TAG_BYTES) == fleetTag ? in.raw(FIRST_MESSAGE_BYTES) : null;
    }

    static byte[] welcome(int index, byte[] secondMessage) {
        return new Encoder()
                .octet(WELCOME)
                .fixed(index, INDEX_BYTES)
                .raw(secondMessage)
                .finish();
    }

    static byte[] secondMessage(byte[] welcome) {
        return Arrays.copyOfRange(welcome, 1 + INDEX_BYTES, welcome.length);
    }

    /** The receiver's number for the handshake or session to which a welcome or a sealed packet belongs. */
    static int index(byte[] packet) {
        return ByteBuffer.wrap(packet).getInt(1);
    }
}
