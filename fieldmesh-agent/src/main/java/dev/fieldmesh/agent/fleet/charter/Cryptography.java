package dev.fieldmesh.agent.fleet.charter;

import dev.fieldmesh.agent.security.Identity;
import dev.fieldmesh.agent.security.KeyExchange;
import dev.fieldmesh.agent.security.NoiseExchange;
import dev.fieldmesh.agent.security.Signer;
import java.util.HexFormat;
import java.util.random.RandomGenerator;

/** What a member needs of its private key and of the authority's public one. */
public interface Cryptography {
    /** Starts one end of a handshake, bound to this fleet. */
    KeyExchange exchange(boolean initiator);

    /** Whether the fleet's authority signed the statement. */
    boolean isSigned(byte[] statement, byte[] signature);

    /** Noise IX and Ed25519. {@code random} must be unpredictable, except in a test. */
    static Cryptography of(Charter charter, Identity identity, RandomGenerator random) {
        byte[] prologue = charter.digest();
        byte[] authority = HexFormat.of().parseHex(charter.authority());
        return new Cryptography() {
            @Override
            public KeyExchange exchange(boolean initiator) {
                return NoiseExchange.withUnknownPeer(initiator, prologue, identity, () -> Identity.generate(random));
            }

            @Override
            public boolean isSigned(byte[] statement, byte[] signature) {
                return Signer.verify(authority, statement, signature);
            }
        };
    }
}
