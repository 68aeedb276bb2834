package dev.fieldmesh.agent.fleet.epochs;

import dev.fieldmesh.agent.fleet.links.Link;
import dev.fieldmesh.agent.fleet.links.MessageKind;
import dev.fieldmesh.agent.fleet.links.Parting;
import dev.fieldmesh.agent.link.Decoder;
import dev.fieldmesh.agent.link.Packing;
import dev.fieldmesh.agent.rounds.Channel;
import dev.fieldmesh.field.PrimeField;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Residues that have arrived, until their pass takes them. A neighbour may begin a pass before this member does. */
final class Mailboxes {
    private static final int TAG_BYTES = 4;

    /** A neighbour is never more than a few messages ahead in a few passes, so older ones are of passes that are over. */
    private static final int MOST_KEPT = 24;

    private record Letter(int tag, byte[] packed) {}

    private final int longest;
    private final Map<Link, Deque<Letter>> boxes = new HashMap<>();

    /** {@code longest} is the bytes of the residues of the longest pass. */
    Mailboxes(int longest) {
        this.longest = longest;
    }

    void receive(Link from, Decoder in) {
        Letter letter = new Letter((int) in.fixed(TAG_BYTES), in.rest());
        Decoder.require(letter.packed().length <= longest, "there are too many residues");
        Deque<Letter> box = boxes.computeIfAbsent(from, absent -> new ArrayDeque<>());
        box.add(letter);
        if (box.size() > MOST_KEPT) {
            box.removeFirst();
        }
    }

    void forget(Link link) {
        boxes.remove(link);
    }

    /** The messages of one pass on one link. {@code awaited} hears of the link whenever one is missing. */
    Channel channel(Link link, PrimeField field, long pass, Consumer<Link> awaited) {
        int tag = (int) pass;
        return new Channel() {
            private long @Nullable [] gathered;

            @Override
            public boolean isFull() {
                return link.isFull();
            }

            @Override
            public void send(long[] residues) {
                link.send(MessageKind.RESIDUES
                        .start()
                        .fixed(tag, TAG_BYTES)
                        .raw(Packing.pack(field, residues, 0, residues.length))
                        .finish());
            }

            @Override
            public boolean gather(int residues) {
                gathered = gathered == null ? next(link, field, tag, residues) : gathered;
                if (gathered == null) {
                    awaited.accept(link);
                }
                return gathered != null;
            }

            @Override
            public long[] take() {
                long[] message = Objects.requireNonNull(gathered);
                gathered = null;
                return message;
            }
        };
    }

    private long @Nullable [] next(Link link, PrimeField field, int tag, int count) {
        Deque<Letter> box = boxes.get(link);
        for (Iterator<Letter> letters = box == null ? Collections.emptyIterator() : box.iterator();
                letters.hasNext(); ) {
            Letter letter = letters.next();
            if (letter.tag() == tag) {
                letters.remove();
                long[] residues = new long[count];
                if (Packing.unpack(field, letter.packed(), residues, 0, count)) {
                    return residues;
                }
                link.end(Parting.MALFORMED);
                return null;
            }
        }
        return null;
    }
}
