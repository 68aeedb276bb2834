package dev.fieldmesh.agent.fleet.rehearsal;

import dev.fieldmesh.agent.fleet.MemberProtocol;
import dev.fieldmesh.agent.fleet.charter.Admission;
import dev.fieldmesh.agent.fleet.charter.Charter;
import dev.fieldmesh.agent.fleet.charter.Cryptography;
import dev.fieldmesh.agent.fleet.charter.Revocations;
import dev.fieldmesh.agent.fleet.epochs.Outcome;
import dev.fieldmesh.agent.fleet.epochs.Reading;
import dev.fieldmesh.agent.fleet.epochs.ReadingLog;
import dev.fieldmesh.agent.fleet.links.LinkSettings;
import dev.fieldmesh.agent.fleet.running.Arrivals;
import dev.fieldmesh.agent.fleet.running.Clock;
import dev.fieldmesh.agent.link.Encoder;
import dev.fieldmesh.agent.security.Identity;
import dev.fieldmesh.agent.security.KeyExchange;
import dev.fieldmesh.agent.security.Signer;
import dev.fieldmesh.base.Effort;
import dev.fieldmesh.graph.Topology;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** All members of a fleet on one thread, with the faults that a rehearsal asks for. The protocol and its cryptography are the real ones. */
public final class LocalFleet {
    /** Hears each member's outcomes. */
    public interface Observer {
        void epochEnded(int member, Outcome outcome);
    }

    /**
     * What a rehearsal is of.
     *
     * @param readings one for each agent of the network, which it has in every epoch
     * @param loss the chance that a packet is lost
     */
    public record Setup(
            Topology network,
            Charter charter,
            Signer authority,
            List<Reading> readings,
            double loss,
            RandomGenerator random) {}

    private record Alarm(long time, int member) {}

    private final Setup setup;
    private final Topology either;
    private final Medium medium;
    private final Observer observer;
    private final Map<Integer, MemberProtocol> members = new HashMap<>();
    private final List<Identity> identities = new ArrayList<>();
    private final List<Admission> admissions = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Set<List<Integer>> cuts = new HashSet<>();

    /** Checking a signature takes longer than all else, and all members would check the same ones. */
    private final Map<ByteBuffer, Boolean> signatures = new HashMap<>();

    private final long[] due;
    private final Queue<Alarm> alarms =
            new PriorityQueue<>(Comparator.comparingLong(Alarm::time).thenComparingInt(Alarm::member));
    private long packets;
    private long bytes;

    public LocalFleet(Setup setup, Medium medium, Observer observer, Effort effort) {
        this.setup = setup;
        this.medium = medium;
        this.observer = observer;
        either = setup.network().undirected();
        due = new long[either.size()];
        for (int member = 0; member < due.length; member++) {
            effort.checkpoint("admitting the members", member, due.length);
            identities.add(Identity.generate(setup.random()));
            admissions.add(Admission.sign(
                    setup.charter(),
                    either.agents().get(member),
                    identities.get(member).publicKey(),
                    setup.authority()));
            numbers.put(medium.address(member), member);
        }
    }

    public Clock.Moment moment() {
        return medium.moment();
    }

    public long packets() {
        return packets;
    }

    public long bytes() {
        return bytes;
    }

    /** The member's present life, if it has one. */
    public Optional<MemberProtocol> member(int number) {
        return Optional.ofNullable(members.get(number));
    }

    public void start(int member) {
        start(member, neighbours(member));
    }

    /** Starts a member that leaves it to its neighbours with higher numbers to name it. Where all start together, that halves the handshakes. */
    public void startWithOthers(int member) {
        start(member, neighbours(member).filter(other -> other < member || !medium.tellsSenders()));
    }

    private void start(int member, IntStream named) {
        ReadingLog log = new ReadingLog(setup.charter().maxAge());
        log.setConstant(setup.readings().get(member));
        List<String> neighbours = named.mapToObj(medium::address).toList();
        Clock.Moment moment = medium.moment();
        members.put(
                member,
                new MemberProtocol(
                        new MemberProtocol.Setup(
                                setup.charter(),
                                admissions.get(member),
                                cryptography(member),
                                Revocations.NONE,
                                neighbours,
                                log,
                                LinkSettings.MOST_PACKET_BYTES,
                                setup.random()),
                        (address, packet) -> send(member, address, packet),
                        outcome -> observer.epochEnded(member, outcome),
                        moment.now(),
                        moment.wall()));
        wake(member, moment.now());
    }

    /** Ends a member without a word. */
    public void kill(int member) {
        members.remove(member);
    }

    public void cut(int one, int other) {
        cuts.add(List.of(one, other));
        cuts.add(List.of(other, one));
    }

    /** Whether every link that can work is up, and no member knows of work on its tree. */
    public boolean settled() {
        return members.entrySet().stream()
                .allMatch(entry ->
                        entry.getValue().settled() && entry.getValue().links().size() == workingLinks(entry.getKey()));
    }

    /** Runs everything that is due before this time. */
    public void runUntil(long end, Effort effort) {
        for (long now = medium.moment().now(); now < end; now = medium.moment().now()) {
            if (effort.exhausted()) {
                effort.checkpoint("rehearsing", 0, 0);
            }
            while (!alarms.isEmpty() && alarms.element().time() <= now) {
                Alarm alarm = alarms.remove();
                MemberProtocol member = members.get(alarm.member());
                if (member != null && due[alarm.member()] == alarm.time()) {
                    Clock.Moment moment = medium.moment();
                    wake(alarm.member(), Math.max(moment.now() + 1, member.advance(moment.now(), moment.wall())));
                }
            }
            for (Arrivals.Arrival arrival : medium.await(
                    alarms.isEmpty() ? end : Math.min(end, alarms.element().time()))) {
                long arrived = medium.moment().now();
                member(arrival.member()).ifPresent(member -> member.receive(arrival.from(), arrival.packet(), arrived));
                wake(arrival.member(), arrived);
            }
        }
    }

    private IntStream neighbours(int member) {
        return IntStream.range(0, either.degree(member)).map(i -> either.neighbour(member, i));
    }

    private long workingLinks(int member) {
        return neighbours(member)
                .filter(other -> members.containsKey(other) && passes(member, other) && passes(other, member))
                .count();
    }

    private void wake(int member, long time) {
        due[member] = time;
        alarms.add(new Alarm(time, member));
    }

    private void send(int from, String address, byte[] packet) {
        packets++;
        bytes += packet.length;
        Integer to = numbers.get(address);
        if (to != null
                && passes(from, to)
                && (setup.loss() == 0 || setup.random().nextDouble() >= setup.loss())) {
            medium.send(from, to, packet);
        }
    }

    private boolean passes(int from, int to) {
        return setup.network().sends(from, to) && (cuts.isEmpty() || !cuts.contains(List.of(from, to)));
    }

    private Cryptography cryptography(int member) {
        Cryptography real = Cryptography.of(setup.charter(), identities.get(member), setup.random());
        return new Cryptography() {
            @Override
            public KeyExchange exchange(boolean initiator) {
                return real.exchange(initiator);
            }

            @Override
            public boolean isSigned(byte[] statement, byte[] signature) {
                return signatures.computeIfAbsent(
                        ByteBuffer.wrap(
                                new Encoder().raw(statement).raw(signature).finish()),
                        absent -> real.isSigned(statement, signature));
            }
        };
    }
}
