package dev.fieldmesh.agent.fleet.charter;

import dev.fieldmesh.agent.link.Decoder;
import dev.fieldmesh.agent.link.Encoder;
import dev.fieldmesh.agent.security.Hash;
import dev.fieldmesh.agent.security.Identity;
import dev.fieldmesh.agent.security.Signer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * A signed list of all the keys that were ever revoked. Of two lists, the one with the higher number wins.
 *
 * @param keys in hexadecimal digits, in the order of their revocation
 */
public record Revocations(int number, List<String> keys, byte[] signature) {
    public static final int MOST_KEYS = 30_000;

    /** Before the first revocation. It needs no signature, as it can never replace another list. */
    public static final Revocations NONE = new Revocations(0, List.of(), new byte[Signer.SIGNATURE_BYTES]);

    public Revocations {
        keys = List.copyOf(keys);
    }

    public static Revocations sign(Charter charter, int number, List<String> keys, Signer authority) {
        return new Revocations(
                number, keys, authority.sign(new Revocations(number, keys, new byte[0]).statement(charter.digest())));
    }

    public static Revocations read(Decoder in) {
        int number = in.smallCount(Integer.MAX_VALUE);
        List<String> keys = new ArrayList<>();
        for (int left = in.smallCount(MOST_KEYS); left > 0; left--) {
            keys.add(HexFormat.of().formatHex(in.raw(Identity.KEY_BYTES)));
        }
        return new Revocations(number, keys, in.raw(Signer.SIGNATURE_BYTES));
    }

    public Encoder write(Encoder out) {
        out.count(number).count(keys.size());
        keys.forEach(key -> out.raw(HexFormat.of().parseHex(key)));
        return out.raw(signature);
    }

    /** What the authority signs. */
    public byte[] statement(byte[] fleetDigest) {
        Hash hash = new Hash().add("revocations").add(fleetDigest).add(number, keys.size());
        keys.forEach(hash::add);
        return hash.finish();
    }

    public boolean names(byte[] key) {
        return keys.contains(HexFormat.of().formatHex(key));
    }
}
