package dev.fieldmesh.mqtt;

import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import dev.fieldmesh.agent.security.Header;
import dev.fieldmesh.agent.transport.Address;
import dev.fieldmesh.agent.transport.Transport;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A connection to the broker for each agent of this process. An agent's topic comes from its public key, never its name. */
final class MqttTransport implements Transport {
    private record Arrival(int agent, byte[] packet) {}

    private static final int QUEUE_LENGTH = 16_384;
    private static final int TOPIC_BYTES = 12;

    private static final Arrival WAKE = new Arrival(-1, new byte[0]);
    private final MqttBroker broker;
    private final IntFunction<byte[]> publicKeys;
    private final String prefix;
    private final Map<Integer, MqttConnection> connections = new HashMap<>();
    private final Map<Integer, PublishingProbe> probes = new HashMap<>();
    private final BlockingQueue<Arrival> arrivals = new ArrayBlockingQueue<>(QUEUE_LENGTH);
    private final Publisher publisher = new Publisher();

    MqttTransport(MqttBroker broker, IntFunction<byte[]> publicKeys, @Nullable String deployment) {
        prefix = deployment == null ? "fieldmesh/" : "fieldmesh/" + deployment + "/";
        this.broker = broker;
        this.publicKeys = publicKeys;
    }

    @Override
    public void listen(int agent, @Nullable Address address) {
        PublishingProbe probe = new PublishingProbe();
        probes.put(agent, probe);
        FirstConnection listener = new FirstConnection() {
            @Override
            public void ready() {
                probe.connected();
                super.ready();
            }

            @Override
            public void receive(Mqtt3Publish message) {
                int length = message.getPayload().map(ByteBuffer::remaining).orElse(0);
                if (length == 0) {
                    probe.returned(now());
                } else if (length <= Header.LONGEST_PACKET) {
                    arrivals.offer(new Arrival(agent, message.getPayloadAsBytes()));
                }
            }
        };
        MqttConnection connection = new MqttConnection(broker, topic(agent), listener);
        connections.put(agent, connection);
        connection.open();
        listener.await(broker);
    }

    @Override
    public void route(int agent, Address address) {}

    @Override
    public void send(int from, int to, byte[] packet) {
        MqttConnection connection = Objects.requireNonNull(connections.get(from));
        if (Objects.requireNonNull(probes.get(from)).due(now())) {
            publisher.send(connection, topic(from), new byte[0]);
        }
        publisher.send(connection, topic(to), packet);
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
    public Optional<Message> trouble() {
        return connections.values().stream()
                .flatMap(connection -> connection.trouble().stream())
                .findFirst()
                .or(() -> probes.values().stream()
                        .filter(probe -> probe.refused(now()))
                        .findAny()
                        .map(probe -> BrokerFailures.refusedPublishing(broker)));
    }

    @Override
    public boolean cutOff() {
        return trouble().isPresent();
    }

    @Override
    public String adviceOnSilence() {
        return "Check that the broker lets this user read and write the topics fieldmesh/#.";
    }

    @Override
    public void close() {
        publisher.close(connections.values());
    }

    private String topic(int agent) {
        return prefix + HexFormat.of().formatHex(publicKeys.apply(agent), 0, TOPIC_BYTES);
    }

    private static long now() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    private static NoAnswerException interrupted() {
        Thread.currentThread().interrupt();
        return NoAnswerException.gaveUp("The agent was interrupted, so there is no result.");
    }
}
