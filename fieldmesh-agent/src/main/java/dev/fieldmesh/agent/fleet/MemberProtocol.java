package dev.fieldmesh.agent.fleet;

import dev.fieldmesh.agent.fleet.charter.Admission;
import dev.fieldmesh.agent.fleet.charter.Charter;
import dev.fieldmesh.agent.fleet.charter.Cryptography;
import dev.fieldmesh.agent.fleet.charter.Revocations;
import dev.fieldmesh.agent.fleet.charter.Timeouts;
import dev.fieldmesh.agent.fleet.charter.Warnings;
import dev.fieldmesh.agent.fleet.epochs.Epochs;
import dev.fieldmesh.agent.fleet.epochs.Outcome;
import dev.fieldmesh.agent.fleet.epochs.ReadingLog;
import dev.fieldmesh.agent.fleet.epochs.TreeRows;
import dev.fieldmesh.agent.fleet.links.Link;
import dev.fieldmesh.agent.fleet.links.LinkSettings;
import dev.fieldmesh.agent.fleet.links.LinkTrouble;
import dev.fieldmesh.agent.fleet.links.Links;
import dev.fieldmesh.agent.fleet.links.MessageKind;
import dev.fieldmesh.agent.fleet.links.Wire;
import dev.fieldmesh.agent.fleet.tree.Organiser;
import dev.fieldmesh.agent.fleet.tree.Seat;
import dev.fieldmesh.agent.fleet.tree.View;
import dev.fieldmesh.agent.link.Decoder;
import dev.fieldmesh.agent.security.Identity;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.internal.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One life of one member: its links, its tree and its epochs. One thread drives it. */
public final class MemberProtocol {
    /** Hears from a member, on the thread that drives it. */
    public interface Listener {
        /** Called once each time an epoch comes round. */
        void epochEnded(Outcome outcome);

        /** The sorted names of those that count, whenever they change. */
        default void membersChanged(List<String> members) {}

        /** A newer list has arrived, and should be stored. */
        default void revocationsChanged(Revocations list) {}

        default void note(Message message) {}

        default void warn(Message message) {}
    }

    /**
     * What a member starts from.
     *
     * @param neighbours the addresses to greet
     * @param packetBytes the longest packet that the transport carries
     * @param random must be unpredictable, except in a test
     */
    public record Setup(
            Charter charter,
            Admission admission,
            Cryptography cryptography,
            Revocations revoked,
            List<String> neighbours,
            ReadingLog readings,
            int packetBytes,
            RandomGenerator random) {}

    /** Where a tree's link stood when the clocks were agreed. */
    private record ClockMark(Link link, long offset, long error) {}

    private final Charter charter;
    private final Timeouts timeouts;
    private final byte[] digest;
    private final Listener listener;
    private final Warnings warnings;
    private final Links links;
    private final Organiser organiser;
    private final Epochs epochs;
    private final RevocationSpreader revocations;
    private final Links.Listener router = new Router();
    private final Seat seat;
    private long readyAt;
    private @Nullable View view;
    private List<ClockMark> marks = List.of();
    private List<String> members = List.of();

    public MemberProtocol(Setup setup, Wire wire, Listener listener, long now, long wall) {
        charter = setup.charter();
        timeouts = new Timeouts(charter.every());
        digest = charter.digest();
        this.listener = listener;
        warnings = new Warnings(listener::warn);
        long life = setup.random().nextLong();
        seat = new Seat(setup.admission().name(), life, !charter.privacy());
        // The last life of this member may have let its reading into a private run a moment ago.
        readyAt = charter.privacy() ? now + charter.every() : Timeouts.NEVER;
        LinkSettings settings = new LinkSettings(
                digest,
                setup.admission(),
                life,
                timeouts,
                Organiser.mostSeats(charter),
                setup.packetBytes(),
                longestMessage(charter),
                wire);
        links = new Links(
                settings,
                setup.cryptography(),
                setup.neighbours(),
                new LinkTrouble(warnings, listener::note, this::nameOfHash),
                setup.random(),
                now);
        organiser = new Organiser(charter, seat, links.up(), setup.random(), now);
        epochs = new Epochs(
                new Epochs.Setup(charter, life, organiser, links.up(), setup.readings(), warnings, setup.random()),
                this::epochEnded,
                now,
                wall);
        revocations = new RevocationSpreader(digest, setup, links, listener);
    }

    /** Takes any bytes at all. Call {@link #advance} after one packet or several. */
    public void receive(String from, byte[] packet, long now) {
        links.receive(from, packet, now);
    }

    /** Does all that can be done now, and returns the time by which to be called again. */
    public long advance(long now, long wall) {
        epochs.keepTime(now, wall);
        if (now >= readyAt) {
            readyAt = Timeouts.NEVER;
            organiser.setSeat(new Seat(seat.name(), seat.life(), true), now);
        }
        links.deliver(router, now);
        compareClocks(now);
        organiser.advance(now);
        organiser
                .view()
                .filter(newest -> view == null || newest.name() != view.name())
                .ifPresent(newest -> follow(newest, now));
        long next = Math.min(epochs.advance(), organiser.nextWave());
        return Math.min(Math.min(next, readyAt), links.flush(now));
    }

    /** Says farewell, so that the neighbours go on without waiting. The member must not be used afterwards. */
    public void leave() {
        links.leave();
    }

    public Optional<View> view() {
        return Optional.ofNullable(view);
    }

    /** The rows that this member has written for its view. */
    public Optional<TreeRows> rows() {
        return epochs.rows();
    }

    /** Whether this member counts, and knows of no work on the tree. */
    public boolean settled() {
        return readyAt == Timeouts.NEVER && organiser.idle();
    }

    /** How many sweeps this member has taken part in. */
    public long sweeps() {
        return organiser.sweeps();
    }

    /** The links that are up. */
    public Set<Link> links() {
        return links.up();
    }

    /** The configured neighbours to which there is no link. */
    public List<String> unanswered() {
        return links.unanswered();
    }

    private static int longestMessage(Charter charter) {
        int seats = Organiser.mostSeats(charter) * (Admission.LONGEST_NAME_BYTES + 2 * Long.BYTES);
        return 1024
                + Math.max(Math.max(seats, Revocations.MOST_KEYS * Identity.KEY_BYTES), Epochs.longestMessage(charter));
    }

    private void follow(View newest, long now) {
        view = newest;
        epochs.follow(newest);
        marks = newest.links().stream()
                .filter(newest::inTree)
                .map(link -> new ClockMark(link, link.clockOffset(), link.clockError(now)))
                .toList();
        if (!members.equals(epochs.members())) {
            members = epochs.members();
            listener.membersChanged(members);
        }
        if (charter.privacy()
                && newest.seats().size() >= charter.fewestReadings()
                && newest.links().size() == 1) {
            warnings.raise(
                    "single link",
                    Message.of("This member has a single link, so "
                                    + Words.quote(newest.links().get(0).name()) + " can work out its reading.")
                            .withRemedy("Give it a second neighbour."));
        }
        if (newest.seats().stream()
                        .filter(other -> other.name().equals(seat.name()))
                        .count()
                > 1) {
            warnings.raise(
                    "twin",
                    Message.of("Another process runs under this member's name, and only one of the two is counted.")
                            .withRemedy("Stop one of them."));
        } else {
            warnings.clear("twin");
        }
    }

    /** Monotonic clocks drift apart, and the first measurements of a link can be poor. Either calls for a new vote. */
    private void compareClocks(long now) {
        for (ClockMark mark : marks) {
            long error = mark.link().clockError(now);
            if (Math.abs(mark.link().clockOffset() - mark.offset()) > timeouts.clockTolerance() + 2 * error
                    || mark.error() > timeouts.clockTolerance() + 4 * error) {
                marks = List.of();
                organiser.changed(now);
                return;
            }
        }
    }

    private void epochEnded(Outcome outcome) {
        outcome.reason()
                .ifPresentOrElse(
                        reason -> warnings.raise("epoch", Message.of("An epoch had no result. ", reason)),
                        () -> warnings.clear("epoch"));
        listener.epochEnded(outcome);
    }

    private Optional<String> nameOfHash(byte[] hash) {
        return members.stream()
                .filter(name -> Arrays.equals(Admission.nameHash(digest, name), hash))
                .findFirst();
    }

    private final class Router implements Links.Listener {
        @Override
        public void linkUp(Link link, long now) {
            revocations.linkUp(link);
            organiser.changed(now);
        }

        @Override
        public void linkDown(Link link, long now) {
            epochs.linkDown(link);
            organiser.linkDown(link, now);
        }

        @Override
        public void receive(Link link, Decoder message, long now) {
            MessageKind kind = MessageKind.read(message);
            switch (kind) {
                case RESIDUES -> epochs.receive(link, message);
                case LIST_NUMBER, LIST -> revocations.receive(kind, link, message);
                default -> organiser.receive(kind, link, message, now);
            }
        }
    }
}
