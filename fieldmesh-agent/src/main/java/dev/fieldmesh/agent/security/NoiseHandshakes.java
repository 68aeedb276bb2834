package dev.fieldmesh.agent.security;

import com.southernstorm.noise.protocol.CipherStatePair;
import com.southernstorm.noise.protocol.HandshakeState;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.NoSuchAlgorithmException;
import java.util.OptionalLong;
import java.util.random.RandomGenerator;
import javax.crypto.BadPaddingException;
import javax.crypto.ShortBufferException;
import org.jspecify.annotations.Nullable;

/** Noise KK, in which both ends know each other's public key in advance. The prologue binds it to a plan and a link. */
public final class NoiseHandshakes implements Handshakes {
    private static final String PROTOCOL = "Noise_KK_25519_ChaChaPoly_SHA256";
    private static final int TAG_BYTES = 16;
    private static final int MESSAGE_BYTES = Identity.KEY_BYTES + Long.BYTES + TAG_BYTES;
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
            private HandshakeState state = start(HandshakeState.INITIATOR);
            private final byte[] hello = write(state, ephemeral, life);

            @Override
            public byte[] hello() {
                return hello.clone();
            }

            @Override
            public @Nullable Agreement finish(byte[] welcome) {
                if (state.getAction() == HandshakeState.FAILED) {
                    // A bad message spoils the library's state. Writing the very same hello again restores it.
                    state = start(HandshakeState.INITIATOR);
                    write(state, ephemeral, life);
                }
                OptionalLong peerLife = read(state, welcome);
                return peerLife.isEmpty()
                        ? null
                        : new Agreement(peerLife.getAsLong(), new Ciphers(state.split()), welcome);
            }
        };
    }

    @Override
    public @Nullable Agreement answer(byte[] hello, long life) {
        HandshakeState state = start(HandshakeState.RESPONDER);
        OptionalLong peerLife = read(state, hello);
        if (peerLife.isEmpty()) {
            return null;
        }
        byte[] welcome = write(state, Identity.generate(random), life);
        return new Agreement(peerLife.getAsLong(), new Ciphers(state.split()), welcome);
    }

    private HandshakeState start(int role) {
        try {
            HandshakeState state = new HandshakeState(PROTOCOL, role);
            state.setPrologue(prologue, 0, prologue.length);
            identity.copyTo(state.getLocalKeyPair());
            state.getRemotePublicKey().setPublicKey(peerKey, 0);
            state.start();
            return state;
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static byte[] write(HandshakeState state, Identity ephemeral, long life) {
        ephemeral.copyTo(state.getFixedEphemeralKey());
        byte[] message = new byte[MESSAGE_BYTES];
        try {
            state.writeMessage(
                    message, 0, ByteBuffer.allocate(Long.BYTES).putLong(life).array(), 0, Long.BYTES);
        } catch (ShortBufferException impossible) {
            throw new IllegalStateException(impossible);
        }
        return message;
    }

    private static OptionalLong read(HandshakeState state, byte[] message) {
        if (message.length != MESSAGE_BYTES) {
            return OptionalLong.empty();
        }
        byte[] life = new byte[Long.BYTES];
        try {
            state.readMessage(message, 0, message.length, life, 0);
            return OptionalLong.of(ByteBuffer.wrap(life).getLong());
        } catch (BadPaddingException | ShortBufferException forged) {
            return OptionalLong.empty();
        }
    }

    private record Ciphers(CipherStatePair pair) implements Keys {
        @Override
        public byte[] seal(long nonce, byte[] header, byte[] plain) {
            byte[] sealed = new byte[plain.length + TAG_BYTES];
            pair.getSender().setNonce(nonce);
            try {
                pair.getSender().encryptWithAd(header, plain, 0, sealed, 0, plain.length);
            } catch (ShortBufferException impossible) {
                throw new IllegalStateException(impossible);
            }
            return sealed;
        }

        @Override
        public byte @Nullable [] open(long nonce, byte[] header, byte[] sealed) {
            if (sealed.length < TAG_BYTES) {
                return null;
            }
            byte[] plain = new byte[sealed.length - TAG_BYTES];
            pair.getReceiver().setNonce(nonce);
            try {
                pair.getReceiver().decryptWithAd(header, sealed, 0, plain, 0, sealed.length);
                return plain;
            } catch (BadPaddingException | ShortBufferException forged) {
                return null;
            }
        }
    }
}
