package dev.fieldmesh.fleet;

import dev.fieldmesh.agent.Keys;
import dev.fieldmesh.agent.files.KeyFile;
import dev.fieldmesh.agent.fleet.MemberProtocol;
import dev.fieldmesh.agent.fleet.charter.Admission;
import dev.fieldmesh.agent.fleet.charter.Charter;
import dev.fieldmesh.agent.fleet.charter.Cryptography;
import dev.fieldmesh.agent.fleet.charter.Revocations;
import dev.fieldmesh.agent.fleet.epochs.Outcome;
import dev.fieldmesh.agent.fleet.epochs.ReadingLog;
import dev.fieldmesh.agent.fleet.files.FleetFiles;
import dev.fieldmesh.agent.fleet.files.RevocationStore;
import dev.fieldmesh.agent.fleet.links.LinkSettings;
import dev.fieldmesh.agent.fleet.running.LineSource;
import dev.fieldmesh.agent.fleet.running.MemberLoop;
import dev.fieldmesh.agent.fleet.running.ReadingParser;
import dev.fieldmesh.agent.security.Identity;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.internal.Words;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A running member of a fleet. It finds its neighbours, takes part in every epoch and heals by itself, on threads of its
 * own, until it is closed. Any thread may call it.
 *
 * <pre>{@code
 * MemberOptions options = MemberOptions.defaults()
 *         .withTransport(Transport.udp("0.0.0.0:7400"))
 *         .withNeighbour("hall.example:7400")
 *         .withListener(report -> System.out.println(report.toJson()));
 * try (Member member = Member.start(Path.of("cellar.json"), Path.of("cellar.key"), options)) {
 *     member.offer(Map.of("temperature", new BigDecimal("11.5")));
 *     member.await();
 * }
 * }</pre>
 */
public final class Member implements AutoCloseable {
    /** Hears from a member, in order and on one thread. If it falls far behind, it misses the oldest news. */
    @FunctionalInterface
    public interface Listener {
        /** Called once each time an epoch comes round, as soon as its result or the reason for none is known. */
        void epochEnded(EpochReport report);

        /** Called when others come or go. All three lists are sorted. */
        default void membersChanged(List<String> members, List<String> joined, List<String> left) {}

        /** Hears that a trouble is over, and other news that needs no action. */
        default void note(Message message) {}

        /** Hears of a trouble, once for as long as it lasts. The member goes on. */
        default void warn(Message message) {}
    }

    private final FleetFiles.MemberFile file;
    private final Transport transport;
    private final ReadingParser parser;
    private final ReadingLog readings;
    private final Audience audience;
    private final StatusKeeper status = new StatusKeeper();
    private final RevocationStore revocations;
    private final MemberLoop loop;
    private final List<Thread> inputs = new CopyOnWriteArrayList<>();
    private final AtomicBoolean closed = new AtomicBoolean();

    private Member(Path path, Path keyFile, MemberOptions options) {
        file = FleetFiles.readMember(path);
        Charter charter = file.charter();
        Identity identity = identity(keyFile, file.admission());
        transport = usable(options);
        parser = new ReadingParser(charter, options.fields);
        readings = new ReadingLog(charter.maxAge());
        if (options.constant != null) {
            readings.setConstant(parser.parse(options.constant));
        }
        Revocations given = options.revocations == null
                ? Revocations.NONE
                : FleetFiles.readRevocations(options.revocations, charter);
        audience = new Audience(options.listeners);
        revocations = new RevocationStore(FleetFiles.storedRevocations(path), charter, given, audience.warnings);
        SecureRandom random = new SecureRandom();
        Cryptography cryptography = Cryptography.of(charter, identity, random);
        int packetBytes = Math.min(transport.packetSize(), LinkSettings.MOST_PACKET_BYTES);
        loop = new MemberLoop(
                (now, wall) -> new MemberProtocol(
                        new MemberProtocol.Setup(
                                charter,
                                file.admission(),
                                cryptography,
                                revocations.newest(),
                                options.neighbours,
                                readings,
                                packetBytes,
                                random),
                        this::send,
                        new News(),
                        now,
                        wall),
                status::observe,
                audience.warnings);
    }

    /**
     * Writes a new private key to a file that only its owner can read.
     *
     * @return the public key, for {@link Authority#admit}
     * @throws BadInputException if the file exists or cannot be written
     */
    public static String createKey(Path file) {
        return Keys.create(file);
    }

    /**
     * Starts a member from the file that {@link Authority#admit} wrote, and its private key.
     *
     * @throws BadInputException if the file was changed, is for another key or is of a newer version; if the key is open to
     *     other users; or if the options are unusable, for example because a port is in use
     */
    public static Member start(Path file, Path key, MemberOptions options) {
        Member member = new Member(file, key, options);
        try {
            member.transport.open(member.new TransportHost());
        } catch (RuntimeException failure) {
            member.close();
            throw failure;
        }
        member.loop.start();
        return member;
    }

    /** The name under which this member was admitted. */
    public String name() {
        return file.admission().name();
    }

    /** The fleet's settings. */
    public FleetDescription fleet() {
        return new FleetDescription(file.charter());
    }

    /** Adds a listener, as {@link MemberOptions#withListener} does. It hears what happens from now on. */
    public void addListener(Listener listener) {
        audience.add(listener);
    }

    /**
     * Makes this the member's newest reading. It counts from the next epoch on, until it is replaced or too old. A column
     * that is not named has no value.
     *
     * @throws BadInputException if a column is unknown, or a value is outside its range or has too many decimals
     */
    public void offer(Map<String, BigDecimal> values) {
        loop.add(parser.of(values), readings);
    }

    /**
     * Offers a reading as text: numbers in the order of the columns, with NA for none, or a JSON object that is keyed by
     * column. A line that is no reading costs a warning, once for each kind of fault, and leaves the last reading in place.
     *
     * @param source where the line is from, for that warning
     * @return whether the line was a reading
     */
    public boolean offerLine(String line, Location source) {
        try {
            loop.add(parser.parse(line), readings);
            return true;
        } catch (BadInputException refusal) {
            // The remedy is the same for all faults of one kind, whatever the line held.
            String words = refusal.problem().toString();
            audience.warnings.raise(
                    "line " + source.source() + words.substring(words.lastIndexOf(". ") + 1),
                    Message.of(source + ": ", refusal.problem(), " Such lines are passed over."));
            return false;
        }
    }

    /**
     * Offers each line of a stream in UTF-8, on a thread of its own. A last line without its line end is no reading. The
     * member goes on after the stream has ended, and leaves it open.
     */
    public void offerLines(InputStream in, String name) {
        inputs.add(LineSource.start(name, in, (place, line) -> offerLine(line, place), audience.warnings));
    }

    /** Where something that serves this member, such as a source of readings, reports its troubles to the listeners. */
    public Troubles troubles() {
        return new TransportHost();
    }

    /** The members, the links and the totals, as they were a moment ago. */
    public MemberStatus status() {
        return status.status();
    }

    /**
     * Waits until another thread has closed the member.
     *
     * @throws InterruptedException if this thread is interrupted first
     */
    public void await() throws InterruptedException {
        loop.await();
    }

    /** Says farewell, so that the next epoch already runs without this member, and closes the transport. */
    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            loop.stop();
            transport.close();
            inputs.forEach(Thread::interrupt);
            revocations.close();
            audience.close();
        }
    }

    private static Identity identity(Path keyFile, Admission admission) {
        Identity identity = KeyFile.read(keyFile);
        if (!Arrays.equals(identity.publicKey(), admission.key())) {
            throw new BadInputException(
                    new Location(keyFile.toString(), 0),
                    "This is not the key with which " + Words.quote(admission.name())
                            + " was admitted. Give that key, or have this one admitted; its public key is "
                            + KeyFile.text(identity.publicKey()) + ".");
        }
        return identity;
    }

    private static Transport usable(MemberOptions options) {
        Transport transport = options.transport;
        if (transport == null) {
            throw new BadInputException(
                    "A member needs a transport. Give one, such as Transport.udp(\"0.0.0.0:7400\").");
        }
        if (transport.packetSize() < LinkSettings.LEAST_PACKET_BYTES) {
            throw new BadInputException(
                    "The transport carries packets of " + Words.count(transport.packetSize(), "byte")
                            + ", and a member needs " + LinkSettings.LEAST_PACKET_BYTES + ". Have it split them.");
        }
        options.neighbours.forEach(transport::requireAddress);
        return transport;
    }

    private void send(String to, byte[] packet) {
        status.sent(packet.length);
        try {
            transport.send(to, packet);
        } catch (RuntimeException failure) {
            audience.warnings.raise(
                    "transport", Message.of("The transport has thrown " + failure + ". The packet counts as lost."));
        }
    }

    private final class TransportHost implements Transport.Host {
        @Override
        public String name() {
            return Member.this.name();
        }

        @Override
        public String fleetId() {
            return file.charter().id();
        }

        @Override
        public void deliver(String from, byte[] packet) {
            loop.deliver(from, packet);
        }

        @Override
        public void warn(String subject, Message message) {
            audience.raise(subject, message);
        }

        @Override
        public void over(String subject) {
            audience.over(subject);
        }
    }

    private final class News implements MemberProtocol.Listener {
        @Override
        public void epochEnded(Outcome outcome) {
            status.epochEnded(outcome.reason().isEmpty());
            EpochReport report = new EpochReport(outcome, outcome.epoch());
            audience.tell(listener -> listener.epochEnded(report));
        }

        @Override
        public void membersChanged(List<String> members) {
            status.membersChanged(members);
            audience.membersChanged(members, name());
        }

        @Override
        public void revocationsChanged(Revocations list) {
            revocations.keep(list);
            note(Message.of("The list of revocations with the number " + list.number() + " has arrived."));
        }

        @Override
        public void note(Message message) {
            audience.tell(listener -> listener.note(message));
        }

        @Override
        public void warn(Message message) {
            audience.tell(listener -> listener.warn(message));
        }
    }
}
