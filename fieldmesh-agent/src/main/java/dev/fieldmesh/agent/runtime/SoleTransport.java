package dev.fieldmesh.agent.runtime;

import dev.fieldmesh.agent.protocol.AgentPlan;
import dev.fieldmesh.agent.security.Hash;
import dev.fieldmesh.agent.security.Header;
import dev.fieldmesh.agent.security.Identity;
import dev.fieldmesh.agent.security.NoiseHandshakes;
import dev.fieldmesh.agent.security.TwinProbe;
import dev.fieldmesh.agent.transport.Address;
import dev.fieldmesh.agent.transport.Transport;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import dev.fieldmesh.base.internal.Words;
import java.security.SecureRandom;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes sure that one process alone runs as an agent on a broker. A port has one owner, but a topic has any number, and
 * two jobs from the same files would mix their readings.
 *
 * <p>A lock refuses a twin on this machine, and a probe finds one elsewhere. The probe goes out at the start, and then
 * around handshakes, because a neighbour talks to one process at a time and a twin cannot get in without one.
 */
public final class SoleTransport implements Transport {
    private static final long BETWEEN_PROBES = 150;
    private static final long LEAST_WAIT_FOR_TWIN = 400;
    private static final long LONGEST_WAIT_FOR_ECHO = 2000;

    /** A probe or its answer may be lost, so each new session brings this many more, one for each turn of the agent. */
    private static final int PROBES_IN_NEW_SESSION = 6;

    private static final String REMEDY = "Stop one of them. To run two jobs at once, deploy each into a new folder.";

    private final Transport inner;
    private final int agent;
    private final String name;
    private final byte[] lockName;
    private final Consumer<Message> warnings;
    private final TwinProbe probe;
    private final long start = System.nanoTime();
    private final Set<Integer> greeted = new HashSet<>();
    private @Nullable MachineLock lock;
    private int probesOwed;
    private long probeAt;
    private boolean echoed;
    private boolean warned;

    /** A process that is still starting answers no probe, so that it cannot stop one that was there first. */
    private boolean settled;

    /** Closing this closes {@code inner}, which is the transport to {@code broker}. */
    public SoleTransport(
            Transport inner, String broker, AgentPlan share, Identity identity, Consumer<Message> warnings) {
        this.inner = inner;
        this.warnings = warnings;
        agent = share.number();
        name = Words.quote(share.name());
        lockName = new Hash()
                .add(broker)
                .add(share.binding())
                .add(identity.publicKey())
                .finish();
        probe = new TwinProbe(
                new NoiseHandshakes(identity, identity.publicKey(), share.binding(), agent, agent, new SecureRandom()),
                share.binding(),
                agent,
                packet -> inner.send(share.number(), share.number(), packet));
    }

    /** Returns only after a twin has had time to answer, so that a second process disturbs no neighbour. */
    @Override
    public void listen(int number, @Nullable Address address) {
        lock = MachineLock.take(lockName)
                .orElseThrow(() ->
                        new BadInputException(Message.of("The agent ", name, " is already running on this machine.")
                                .withRemedy(REMEDY)));
        inner.listen(number, address);
        long began = now();
        while (!echoed && now() < began + LONGEST_WAIT_FOR_ECHO) {
            askAndWait();
        }
        long end = now() + (echoed ? Math.max(LEAST_WAIT_FOR_TWIN, now() - began) : 0);
        while (now() < end) {
            askAndWait();
        }
        settled = true;
        probeAt = 0;
    }

    @Override
    public void route(int number, Address address) {
        inner.route(number, address);
    }

    @Override
    public void send(int from, int to, byte[] packet) {
        Header header = Header.of(packet);
        if (header != null && !header.isSealed()) {
            greeted.add(to);
            ask();
        } else if (greeted.remove(to)) {
            probesOwed = PROBES_IN_NEW_SESSION;
        }
        inner.send(from, to, packet);
    }

    @Override
    public void poll(long millis, Receiver receiver) {
        if (probesOwed > 0) {
            probesOwed--;
            probe.send();
        }
        inner.poll(millis, (number, packet) -> {
            Header header = Header.of(packet);
            if (header != null && header.from() == agent) {
                heed(probe.receive(header, packet, settled));
            } else {
                receiver.receive(number, packet);
            }
        });
    }

    @Override
    public void wake() {
        inner.wake();
    }

    @Override
    public Optional<Message> trouble() {
        return inner.trouble();
    }

    @Override
    public boolean cutOff() {
        return inner.cutOff();
    }

    @Override
    public String adviceOnSilence() {
        return inner.adviceOnSilence();
    }

    @Override
    public void close() {
        try {
            inner.close();
        } finally {
            if (lock != null) {
                lock.release();
            }
        }
    }

    private void heed(TwinProbe.Sign sign) {
        if (sign == TwinProbe.Sign.TWIN) {
            throw settled
                    ? NoAnswerException.gaveUp(Message.of(
                                    "Another process is running as the agent ",
                                    name,
                                    ". Their readings could mix, so this one stops.")
                            .withRemedy("Run each agent once. For two jobs at once, deploy each into a new folder."))
                    : new BadInputException(Message.of(
                                    "The agent ",
                                    name,
                                    " is already running elsewhere, and answers through the broker.")
                            .withRemedy(REMEDY));
        }
        echoed |= sign == TwinProbe.Sign.ECHO;
        if (sign == TwinProbe.Sign.CALLER && !warned) {
            warned = true;
            warnings.accept(Message.of("Another process has tried to run as the agent ", name, ".")
                    .withRemedy("Check that no second job uses these files."));
        }
    }

    /** The neighbours repeat whatever is dropped here. */
    private void askAndWait() {
        ask();
        poll(BETWEEN_PROBES / 3, (number, packet) -> {});
    }

    private void ask() {
        if (now() >= probeAt) {
            probeAt = now() + BETWEEN_PROBES;
            probe.send();
        }
    }

    private long now() {
        return (System.nanoTime() - start) / 1_000_000;
    }
}
