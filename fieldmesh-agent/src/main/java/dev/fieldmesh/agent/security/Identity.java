package dev.fieldmesh.agent.security;

import com.southernstorm.noise.protocol.DHState;
import com.southernstorm.noise.protocol.Noise;
import java.security.NoSuchAlgorithmException;
import java.util.random.RandomGenerator;

/** An agent's long-lived X25519 key pair. */
public final class Identity {
    public static final int KEY_BYTES = 32;
    private final DHState pair;

    private Identity(byte[] privateKey) {
        try {
            pair = Noise.createDH("25519");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
        pair.setPrivateKey(privateKey, 0);
    }

    /** {@code random} must be unpredictable, except in a test. */
    public static Identity generate(RandomGenerator random) {
        byte[] key = new byte[KEY_BYTES];
        random.nextBytes(key);
        return new Identity(key);
    }

    public static Identity of(byte[] privateKey) {
        return new Identity(privateKey);
    }

    public byte[] publicKey() {
        byte[] key = new byte[KEY_BYTES];
        pair.getPublicKey(key, 0);
        return key;
    }

    public byte[] privateKey() {
        byte[] key = new byte[KEY_BYTES];
        pair.getPrivateKey(key, 0);
        return key;
    }

    void copyTo(DHState other) {
        other.copyFrom(pair);
    }
}
