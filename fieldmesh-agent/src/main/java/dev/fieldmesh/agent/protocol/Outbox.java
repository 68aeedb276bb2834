package dev.fieldmesh.agent.protocol;

import dev.fieldmesh.field.PrimeField;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/** The chunks of one run that a neighbour has not used yet. */
final class Outbox {
    private static final int FULL = 4 * Frame.WINDOW;
    private final PrimeField field;
    private final Deque<Frame.Chunk> chunks = new ArrayDeque<>();
    private int taken;
    /** Bit i of these two is about chunk {@code taken + i}. */
    private int held;

    private int underWay;

    Outbox(PrimeField field) {
        this.field = field;
    }

    void add(long[] residues) {
        int most = Packing.perChunk(field);
        for (int first = 0; first < residues.length; first += most) {
            chunks.add(new Frame.Chunk(
                    taken + chunks.size(),
                    Packing.pack(field, residues, first, Math.min(most, residues.length - first))));
        }
    }

    boolean isEmpty() {
        return chunks.isEmpty();
    }

    /** Whether the agent must wait before it adds another round. */
    boolean isFull() {
        return chunks.size() >= FULL;
    }

    /** Returns whether the acknowledgement told anything new. */
    boolean acknowledge(int nowTaken, int nowHeld) {
        if (nowTaken < taken || nowTaken - taken > chunks.size()) {
            return false;
        }
        boolean news = nowTaken > taken || (nowHeld & ~held) != 0;
        for (; taken < nowTaken; taken++) {
            chunks.removeFirst();
            held >>>= 1;
            underWay >>>= 1;
        }
        held |= nowHeld;
        return news;
    }

    /** Treats whatever is under way as lost. */
    void rewind() {
        underWay = 0;
    }

    /** The chunks to send now, which are under way from here on. */
    List<Frame.Chunk> due() {
        List<Frame.Chunk> due = new ArrayList<>();
        Iterator<Frame.Chunk> waiting = chunks.iterator();
        for (int i = 0; i < Frame.WINDOW && waiting.hasNext(); i++) {
            Frame.Chunk chunk = waiting.next();
            if (((held | underWay) >>> i & 1) == 0) {
                underWay |= 1 << i;
                due.add(chunk);
            }
        }
        return due;
    }
}
