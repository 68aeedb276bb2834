package dev.fieldmesh.mqtt;

import dev.fieldmesh.agent.transport.Address;
import dev.fieldmesh.agent.transport.Transport;
import dev.fieldmesh.base.NoAnswerException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A connection to the broker for each agent of this process. An agent's topic comes from its public key, never its name. */
final class MqttTransport implements Transport {
    private record Arrival(int agent, byte[] packet) {}

    private record Departure(MqttConnection connection, String topic, byte[] packet) {}

    private static final int QUEUE_LENGTH = 16_384;
    private static final int TOPIC_BYTES = 12;
    private static final int MOST_TRIES = 8;
    private static final long CLOSING_MILLIS = 2000;
    private static final Arrival WAKE = new Arrival(-1, new byte[0]);
    private final MqttBroker broker;
    private final IntFunction<byte[]> publicKeys;
    private final Map<Integer, MqttConnection> connections = new HashMap<>();
    private final BlockingQueue<Arrival> arrivals = new ArrayBlockingQueue<>(QUEUE_LENGTH);
    private final BlockingQueue<Departure> departures = new ArrayBlockingQueue<>(QUEUE_LENGTH);
    /** The client can block when the broker stalls, which must not stop an agent's clock. */
    private final Thread publisher = new Thread(this::publish, "fieldmesh-mqtt");

    private final AtomicInteger unwritten = new AtomicInteger();

    MqttTransport(MqttBroker broker, IntFunction<byte[]> publicKeys) {
        this.broker = broker;
        this.publicKeys = publicKeys;
        publisher.setDaemon(true);
        publisher.start();
    }

    @Override
    public void listen(int agent, @Nullable Address address) {
        for (int tries = 1; ; tries++) {
            MqttConnection connection = new MqttConnection(broker, new SecureRandom());
            connections.put(agent, connection);
            try {
                connection
                        .open(topic(agent), packet -> arrivals.offer(new Arrival(agent, packet)))
                        .get(2L * MqttConnection.CONNECT_SECONDS, TimeUnit.SECONDS);
                return;
            } catch (ExecutionException | TimeoutException failure) {
                if (tries == MOST_TRIES || !connection.dropped()) {
                    throw connection.explain(failure);
                }
            } catch (InterruptedException stop) {
                throw interrupted();
            }
        }
    }

    @Override
    public void route(int agent, Address address) {}

    @Override
    public void send(int from, int to, byte[] packet) {
        if (departures.offer(new Departure(Objects.requireNonNull(connections.get(from)), topic(to), packet))) {
            unwritten.incrementAndGet();
        }
    }

    @Override
    public void poll(long millis, Receiver receiver) {
        List<Arrival> batch = new ArrayList<>();
        try {
            batch.add(Objects.requireNonNullElse(arrivals.poll(millis, TimeUnit.MILLISECONDS), WAKE));
        } catch (InterruptedException stop) {
            throw interrupted();
        }
        arrivals.drainTo(batch);
        batch.stream()
                .filter(arrival -> arrival.agent() >= 0)
                .forEach(arrival -> receiver.receive(arrival.agent(), arrival.packet()));
    }

    @Override
    public void wake() {
        arrivals.offer(WAKE);
    }

    @Override
    public Optional<String> trouble() {
        return connections.values().stream().allMatch(MqttConnection::connected)
                ? Optional.empty()
                : Optional.of("The connection to the broker at " + broker + " is lost. Check that it is running.");
    }

    @Override
    public String adviceOnSilence() {
        return "Check that the broker lets this user read and write the topics fieldmesh/#.";
    }

    /** Gives the last packets, which are farewells, a moment to leave. */
    @Override
    public void close() {
        try {
            for (int waited = 0; unwritten.get() > 0 && waited < CLOSING_MILLIS; waited += 5) {
                Thread.sleep(5);
            }
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        }
        publisher.interrupt();
        CompletableFuture.allOf(
                        connections.values().stream().map(MqttConnection::close).toArray(CompletableFuture<?>[]::new))
                .handle((closed, alreadyClosed) -> true)
                .completeOnTimeout(false, CLOSING_MILLIS, TimeUnit.MILLISECONDS)
                .join();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A packet that fails to leave is lost like any other, and is resent.
    private void publish() {
        try {
            while (true) {
                Departure next = departures.take();
                next.connection()
                        .publish(next.topic(), next.packet())
                        .whenComplete((sent, lost) -> unwritten.decrementAndGet());
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private String topic(int agent) {
        return "fieldmesh/" + HexFormat.of().formatHex(publicKeys.apply(agent), 0, TOPIC_BYTES);
    }

    private static NoAnswerException interrupted() {
        Thread.currentThread().interrupt();
        return NoAnswerException.gaveUp("The agent was interrupted, so there is no result.");
    }
}
