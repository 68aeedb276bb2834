package dev.fieldmesh.agent.fleet.links;

import dev.fieldmesh.agent.fleet.charter.Admission;
import dev.fieldmesh.agent.fleet.charter.Timeouts;
import dev.fieldmesh.agent.link.Chunk;
import dev.fieldmesh.agent.link.Decoder;
import dev.fieldmesh.agent.link.Encoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A reliable stream of messages to one process of a neighbour, for as long as packets pass both ways.
 *
 * <p>A link sends nothing unasked. It is judged only while it waits: for an acknowledgement, or for any packet after its
 * user has said that one is {@linkplain #expect expected}. Each end that gives up tells the other, so a link that works
 * one way ends at both.
 */
public final class Link {
    private static final int ASKS = 1;
    private static final int HAS_CHUNK = 2;
    private static final int HAS_HELD = 4;
    private static final int HAS_STAMP = 8;
    private static final int ENDS = 16;
    private static final int FAREWELL = 32;

    /** The flags, the acknowledgement, the chunks held and the chunk's number. */
    private static final int FRAME_BYTES = 7;

    private static final int MOST_SESSIONS = 3;
    private static final int LAST_WORDS = 3;
    private static final int UNACKNOWLEDGED_CHUNKS = 4;
    private static final int FULL_BYTES = 1 << 16;

    final byte[] peerKey;
    final int serial;
    final NeighbourClock clock = new NeighbourClock();

    /** The one for sending comes first. */
    final Deque<LinkSession> sessions = new ArrayDeque<>();

    private final Introduction peer;
    private final boolean leads;
    private final LinkSettings settings;
    private final MessageStream stream;
    private final Retries retries;
    private final long opened;
    private String address;
    private @Nullable String name;
    private @Nullable Parting parting;

    private long heardAt;
    private long stampedAt;
    private long expectedBy = Timeouts.NEVER;
    private long acknowledgeBy = Timeouts.NEVER;
    private int takenSent;
    private boolean probing;
    private boolean measuring = true;
    private boolean asks = true;
    private boolean owesStamp;

    Link(LinkSession session, String address, LinkSettings settings, long now) {
        peer = session.peer;
        peerKey = session.peerKey;
        leads = session.leads();
        serial = session.serial();
        sessions.add(session);
        this.address = address;
        this.settings = settings;
        stream = new MessageStream(
                settings.packetBytes() - Packets.SEALED_OVERHEAD - FRAME_BYTES - NeighbourClock.MOST_BYTES,
                settings.longestMessage());
        retries = new Retries(settings.timeouts(), clock.roundTrip);
        opened = now;
        heardAt = now;
        stream.send(settings.admission().name().getBytes(StandardCharsets.UTF_8));
    }

    /** The neighbour's name, as the authority signed it. It is known once the link is up. */
    public String name() {
        return Objects.requireNonNull(name);
    }

    public String address() {
        return address;
    }

    /** Exactly one end of a link leads. */
    public boolean leads() {
        return leads;
    }

    /** The usual round trip in milliseconds. */
    public long roundTrip() {
        return clock.roundTrip.usual();
    }

    /** The neighbour's monotonic time minus this member's. */
    public long clockOffset() {
        return clock.offset();
    }

    /** By how much the {@link #clockOffset} may be wrong. */
    public long clockError(long now) {
        return clock.error(now);
    }

    /** Queues a message. On a link that has ended it is lost. */
    public void send(byte[] message) {
        if (parting == null) {
            stream.send(message);
        }
    }

    /** Whether a sender that can wait should do so. */
    public boolean isFull() {
        return stream.backlog() > FULL_BYTES;
    }

    /** Probes the link unless something arrives within {@code wait} beyond the usual time. */
    public void expect(long wait, long now) {
        if (expectedBy == Timeouts.NEVER && !probing) {
            expectedBy = now
                    + Math.min(wait, settings.timeouts().every() / 2)
                    + Math.max(settings.timeouts().slack(), retries.first());
        }
    }

    /** Whether a packet has arrived since this time. */
    public boolean heardSince(long time) {
        return heardAt >= time;
    }

    /** Sends a packet that needs no answer, to show that this end is there. */
    public void beat() {
        owesStamp = true;
    }

    /** Measures the round trip and the neighbour's clock afresh. */
    public void measure() {
        asks |= !measuring;
        measuring = true;
    }

    /** Ends the link, and tells the neighbour unless it knows or may not know. */
    public void end(Parting why) {
        if (parting == null && why != Parting.REPLACED && why != Parting.REVOKED && !sessions.isEmpty()) {
            for (int i = 0; i < LAST_WORDS; i++) {
                transmit(new Encoder().octet(ENDS | (why == Parting.FAREWELL ? FAREWELL : 0)));
            }
        }
        parting = parting == null ? why : parting;
    }

    long peerLife() {
        return peer.life();
    }

    long opened() {
        return opened;
    }

    @Nullable
    Parting parting() {
        return parting;
    }

    /** Whether the neighbour's name and clock are known. Until then no message is handed out. */
    boolean introduced() {
        byte[] first = name == null ? stream.poll() : null;
        if (first != null) {
            String claimed = new String(first, StandardCharsets.UTF_8);
            Decoder.require(
                    Arrays.equals(Admission.nameHash(settings.fleetDigest(), claimed), peer.nameHash()),
                    "the name is not the one that was signed");
            name = claimed;
            if (!waiting()) {
                retries.stop();
            }
        }
        return name != null && clock.known();
    }

    byte @Nullable [] poll() {
        return parting == null ? stream.poll() : null;
    }

    /** Sends with this session from now on. */
    void renew(LinkSession session) {
        sessions.addFirst(session);
        measure();
    }

    /** Takes out the sessions that may no longer be used. */
    List<LinkSession> retire(long now) {
        List<LinkSession> retired = new ArrayList<>(0);
        while (!sessions.isEmpty()
                && (sessions.size() > MOST_SESSIONS || sessions.getLast().spent(now))) {
            retired.add(sessions.removeLast());
        }
        return retired;
    }

    void receive(LinkSession.Opened packet, String from, long now) {
        Decoder in = new Decoder(packet.plain());
        int flags = in.octet();
        address = packet.newest() ? from : address;
        heardAt = now;
        probing = false;
        expectedBy = Timeouts.NEVER;
        if ((flags & ENDS) != 0) {
            parting = parting != null ? parting : (flags & FAREWELL) != 0 ? Parting.FAREWELL : Parting.DROPPED;
            return;
        }
        int taken = unwrap(in.fixed(Short.BYTES), stream.outgoing.taken());
        boolean news = stream.outgoing.acknowledge(taken, (flags & HAS_HELD) == 0 ? 0 : (int) in.fixed(Short.BYTES));
        if ((flags & HAS_STAMP) != 0 && clock.read(in, now)) {
            news |= measuring;
            measuring = false;
        }
        owesStamp |= (flags & ASKS) != 0;
        if ((flags & HAS_CHUNK) != 0) {
            int number = unwrap(in.fixed(Short.BYTES), stream.incoming.taken());
            boolean inOrder = number == stream.incoming.taken();
            stream.incoming.accept(new Chunk(number, in.rest()));
            stream.assemble();
            boolean urgent = !inOrder || stream.incoming.taken() - takenSent >= UNACKNOWLEDGED_CHUNKS;
            acknowledgeBy = Math.min(acknowledgeBy, urgent ? now : now + Timeouts.ACKNOWLEDGEMENT_DELAY);
        }
        in.end();
        if (news || !waiting()) {
            retries.stop();
        }
    }

    /** Sends what is new or overdue, and returns when to be called again. */
    long flush(long now) {
        if (now >= expectedBy) {
            expectedBy = Timeouts.NEVER;
            probing = true;
            asks = true;
        }
        if (retries.due(now)) {
            if (retries.exhausted(now)) {
                end(heardAt > retries.since() + retries.first() ? Parting.UNHEARD : Parting.SILENT);
            }
            retries.again(now);
            stream.outgoing.rewind();
            asks = true;
        }
        if (stream.backlog() > 4L * settings.longestMessage()) {
            end(Parting.OVERLOADED);
        }
        if (parting != null) {
            return now;
        }
        sendFrames(now);
        if (waiting()) {
            retries.start(now);
        }
        return Math.min(retries.next(), Math.min(expectedBy, acknowledgeBy));
    }

    private void sendFrames(long now) {
        List<Chunk> chunks = stream.due();
        // Packets of residues carry no stamp, so now and then an acknowledgement travels alone to keep the clocks
        // compared.
        boolean stale = acknowledgeBy != Timeouts.NEVER
                && now - stampedAt >= 2 * settings.timeouts().every();
        if (!asks && !owesStamp && !chunks.isEmpty() && stale) {
            sendFrame(null, true, now);
        }
        for (Chunk chunk : chunks) {
            sendFrame(chunk, asks || owesStamp, now);
        }
        if (asks || owesStamp || now >= acknowledgeBy) {
            sendFrame(null, true, now);
        }
    }

    private void sendFrame(@Nullable Chunk chunk, boolean stamp, long now) {
        int held = stream.incoming.held();
        takenSent = stream.incoming.taken();
        Encoder out = new Encoder()
                .octet((asks ? ASKS : 0)
                        | (chunk != null ? HAS_CHUNK : 0)
                        | (held != 0 ? HAS_HELD : 0)
                        | (stamp ? HAS_STAMP : 0))
                .fixed(takenSent, Short.BYTES);
        if (held != 0) {
            out.fixed(held, Short.BYTES);
        }
        if (stamp) {
            clock.write(out, now);
            stampedAt = now;
        }
        if (chunk != null) {
            out.fixed(chunk.number(), Short.BYTES).raw(chunk.bytes());
        }
        transmit(out);
        asks = false;
        owesStamp = false;
        acknowledgeBy = Timeouts.NEVER;
    }

    private void transmit(Encoder frame) {
        settings.wire().send(address, sessions.getFirst().seal(frame.finish()));
    }

    /** Nobody uses a link before its name has come, so nobody else would notice that it died half made. */
    private boolean waiting() {
        return name == null || probing || measuring || stream.outgoing.waiting() > 0;
    }

    /** The number nearest to a known one that has these low sixteen bits. Packets older than that fail the replay window. */
    private static int unwrap(long lowBits, int near) {
        return near + (short) (lowBits - near);
    }
}
