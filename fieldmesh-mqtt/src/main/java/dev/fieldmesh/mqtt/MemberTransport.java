package dev.fieldmesh.mqtt;

import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import dev.fieldmesh.agent.security.Hash;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.fleet.Transport;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A fleet's packets through a broker. A packet's topic is {@code fieldmesh/FLEET/TO/FROM}, where each part is a hash, so
 * that the broker sees no names. A neighbour's address is its name.
 */
final class MemberTransport implements Transport {
    private static final int HASH_BYTES = 8;
    private static final int MOST_NAMES = 4096;
    private static final long PROBE_SECONDS = 5;

    /** Starts the address of a member that has greeted this one, and whose name the transport was never given. */
    private static final String BY_TOPIC = "the MQTT topic ";

    private static final Pattern HASH = Pattern.compile("[0-9a-f]{" + 2 * HASH_BYTES + "}");

    private final MqttBroker broker;
    private final Map<String, String> hashes = new HashMap<>();
    private final Map<String, String> names = new ConcurrentHashMap<>();
    private volatile @Nullable Open open;
    private volatile boolean probeReturned;

    private record Open(Host host, String prefix, String own, MqttConnection connection, Publisher publisher) {}

    MemberTransport(MqttBroker broker) {
        this.broker = broker;
    }

    @Override
    public void open(Host host) {
        String prefix = "fieldmesh/" + hash(host.fleetId(), "") + "/";
        String own = hash(host.fleetId(), host.name());
        Open opened = new Open(
                host, prefix, own, new MqttConnection(broker, prefix + own + "/+", new Events()), new Publisher());
        open = opened;
        opened.connection().open();
    }

    @Override
    public void requireAddress(String address) {
        if (address.isBlank() || address.matches(".*:[0-9]{2,5}")) {
            throw new BadInputException("The neighbour " + Words.quote(address)
                    + " is no name. Through a broker, give the name under which it was admitted.");
        }
    }

    @Override
    public void send(String to, byte[] packet) {
        Open opened = Objects.requireNonNull(open);
        String hash = to.startsWith(BY_TOPIC)
                        && HASH.matcher(to.substring(BY_TOPIC.length())).matches()
                ? to.substring(BY_TOPIC.length())
                : hashes.computeIfAbsent(to, name -> hash(opened.host().fleetId(), name));
        if (!to.startsWith(BY_TOPIC) && names.size() < MOST_NAMES) {
            names.putIfAbsent(hash, to);
        }
        opened.publisher().send(opened.connection(), opened.prefix() + hash + "/" + opened.own(), packet);
    }

    @Override
    public void close() {
        Open opened = open;
        if (opened != null) {
            opened.publisher().close(List.of(opened.connection()));
        }
    }

    private static String hash(String fleetId, String name) {
        return HexFormat.of()
                .formatHex(new Hash().add("topic").add(fleetId).add(name).finish(), 0, HASH_BYTES);
    }

    private final class Events implements MqttConnection.Listener {
        @Override
        public void receive(Mqtt3Publish message) {
            Host host = Objects.requireNonNull(open).host();
            String topic = message.getTopic().toString();
            String from = topic.substring(topic.lastIndexOf('/') + 1);
            int length = message.getPayload().map(ByteBuffer::remaining).orElse(0);
            if (length == 0) {
                probeReturned = true;
                host.over("publishing");
            } else if (length <= packetSize() && HASH.matcher(from).matches()) {
                host.deliver(names.getOrDefault(from, BY_TOPIC + from), message.getPayloadAsBytes());
            }
        }

        /** MQTT 3.1.1 drops a forbidden message without a word, so an empty one is sent to this member's own topic. */
        @Override
        public void ready() {
            Open opened = Objects.requireNonNull(open);
            BrokerWarnings.over(opened.host(), "transport");
            probeReturned = false;
            opened.publisher()
                    .send(opened.connection(), opened.prefix() + opened.own() + "/" + opened.own(), new byte[0]);
            CompletableFuture.delayedExecutor(PROBE_SECONDS, TimeUnit.SECONDS).execute(() -> {
                if (!probeReturned && opened.connection().trouble().isEmpty()) {
                    opened.host().warn("publishing", BrokerFailures.refusedPublishing(broker));
                }
            });
        }

        @Override
        public void failed(Message why, boolean passing) {
            BrokerWarnings.raise(Objects.requireNonNull(open).host(), "transport", why);
        }
    }
}
