package dev.fieldmesh.agent.fleet.links;

import dev.fieldmesh.agent.fleet.charter.Admission;
import dev.fieldmesh.agent.link.Decoder;
import dev.fieldmesh.agent.link.Encoder;
import dev.fieldmesh.agent.security.Signer;
import org.jspecify.annotations.Nullable;

/**
 * What each end says of itself in a handshake.
 *
 * @param index the number under which the sender wants the packets of this session
 * @param life drawn at random when the sender's process starts
 * @param serial rises with each of the sender's handshakes; or, negated, the serial of a link whose session is renewed
 */
record Introduction(int index, long life, int serial, byte[] nameHash, byte[] signature) {
    static final int BYTES =
            Packets.INDEX_BYTES + Long.BYTES + Integer.BYTES + Admission.NAME_HASH_BYTES + Signer.SIGNATURE_BYTES;

    static @Nullable Introduction decode(byte @Nullable [] payload) {
        if (payload == null || payload.length != BYTES) {
            return null;
        }
        Decoder in = new Decoder(payload);
        return new Introduction(
                (int) in.fixed(Packets.INDEX_BYTES),
                in.fixed(Long.BYTES),
                (int) in.fixed(Integer.BYTES),
                in.raw(Admission.NAME_HASH_BYTES),
                in.raw(Signer.SIGNATURE_BYTES));
    }

    byte[] encode() {
        return new Encoder()
                .fixed(index, Packets.INDEX_BYTES)
                .fixed(life, Long.BYTES)
                .fixed(serial, Integer.BYTES)
                .raw(nameHash)
                .raw(signature)
                .finish();
    }

    boolean renews() {
        return serial < 0;
    }
}
