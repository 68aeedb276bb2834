package dev.fieldmesh.agent.runtime;

import dev.fieldmesh.agent.protocol.Agent;
import dev.fieldmesh.agent.protocol.AgentPlan;
import dev.fieldmesh.agent.security.Identity;
import dev.fieldmesh.agent.security.NoiseHandshakes;
import dev.fieldmesh.agent.transport.Transport;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;

/** Drives the agents of this process on one thread, with real keys, a real transport and a real clock. */
public final class EventLoop {
    private static final long LONGEST_WAIT = 100;
    private static final long LONGEST_SILENCE = 5000;
    private final Transport transport;
    private final long silence;
    private final SecureRandom random = new SecureRandom();
    private final long start = System.nanoTime();
    private final Map<Integer, Agent> agents = new LinkedHashMap<>();
    private final Map<Integer, Long> due = new HashMap<>();

    public EventLoop(Transport transport, Duration timeout) {
        this.transport = transport;
        silence = Math.min(LONGEST_SILENCE, timeout.toMillis() / 2);
    }

    public Agent add(AgentPlan share, long firstEpoch, Identity identity, IntFunction<byte[]> publicKeys) {
        int number = share.number();
        Agent agent = new Agent(
                share,
                firstEpoch,
                other -> new NoiseHandshakes(identity, publicKeys.apply(other), share.binding(), number, other, random),
                (to, packet) -> transport.send(number, to, packet),
                random,
                silence);
        agents.put(number, agent);
        return agent;
    }

    public long now() {
        return (System.nanoTime() - start) / 1_000_000;
    }

    long silence() {
        return silence;
    }

    /** Lets the agents work until the condition holds. */
    public void runUntil(BooleanSupplier condition) {
        due.clear();
        while (true) {
            long next = now() + LONGEST_WAIT;
            for (Map.Entry<Integer, Agent> entry : agents.entrySet()) {
                if (due.getOrDefault(entry.getKey(), 0L) <= now()) {
                    due.put(entry.getKey(), entry.getValue().advance(now()));
                }
                next = Math.min(next, due.getOrDefault(entry.getKey(), 0L));
            }
            if (condition.getAsBoolean()) {
                return;
            }
            transport.poll(Math.max(0, next - now()), (number, packet) -> {
                Objects.requireNonNull(agents.get(number)).receive(packet, now());
                due.remove(number);
            });
        }
    }
}
