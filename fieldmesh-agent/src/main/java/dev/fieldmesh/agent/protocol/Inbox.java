package dev.fieldmesh.agent.protocol;

import dev.fieldmesh.field.PrimeField;
import org.jspecify.annotations.Nullable;

/** Puts a neighbour's chunks of one run in order, each once. The plan, and never a packet, says how long a message is. */
final class Inbox {
    private final PrimeField field;
    private final byte[] @Nullable [] window = new byte[Frame.WINDOW][];
    private int taken;
    private long[] message = {};
    private int filled;

    Inbox(PrimeField field) {
        this.field = field;
    }

    void accept(Frame.Chunk chunk) {
        if (chunk.number() >= taken && chunk.number() - taken < Frame.WINDOW) {
            window[chunk.number() % Frame.WINDOW] = chunk.bytes();
        }
    }

    int taken() {
        return taken;
    }

    int held() {
        int held = 0;
        for (int i = 0; i < Frame.WINDOW; i++) {
            held |= window[(taken + i) % Frame.WINDOW] == null ? 0 : 1 << i;
        }
        return held;
    }

    /** Gathers the next message, which has this many residues, and returns whether it is whole. */
    boolean gather(int residues) {
        if (message.length != residues) {
            message = new long[residues];
        }
        while (filled < residues) {
            byte[] chunk = window[taken % Frame.WINDOW];
            int count = Math.min(Packing.perChunk(field), residues - filled);
            if (chunk == null || !Packing.unpack(field, chunk, message, filled, count)) {
                return false;
            }
            window[taken++ % Frame.WINDOW] = null;
            filled += count;
        }
        return true;
    }

    /** Hands over the message that was gathered. It is valid until the next is. */
    long[] take() {
        filled = 0;
        return message;
    }
}
