package dev.fieldmesh.mqtt;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.lifecycle.MqttClientDisconnectedContext;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3Client;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import dev.fieldmesh.base.Message;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One connection to a broker, which is made again and again until it is closed. It uses clean sessions and QoS 0, since
 * agents acknowledge end to end and an old reading is of no use.
 *
 * <p>The client library would subscribe again by itself after a reconnect, but drops a subscription that is refused and
 * tells nobody. So this class subscribes, and tries again.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Every outcome reaches a callback, or is a loss like any other.
final class MqttConnection {
    static final int CONNECT_SECONDS = 15;
    private static final int KEEP_ALIVE_SECONDS = 10;
    private static final int LONGEST_PAUSE_MILLIS = 2000;

    static {
        // Otherwise Netty uses sun.misc.Unsafe, about which newer JVMs warn on every run.
        System.getProperties().putIfAbsent("io.netty.noUnsafe", "true");
    }

    /** Hears from a connection, on the client's threads. */
    interface Listener {
        default void receive(Mqtt3Publish message) {}

        /** The connection, and any subscription, works. */
        default void ready() {}

        /** Called on every failed try. With {@code passing}, a broker had accepted the login and then hung up. */
        default void failed(Message why, boolean passing) {}
    }

    private final MqttBroker broker;
    private final @Nullable String filter;
    private final Listener listener;
    private final Mqtt3AsyncClient client;
    private final AtomicInteger connections = new AtomicInteger();
    private volatile boolean wanted = true;
    private volatile boolean accepted;
    private volatile boolean subscribed;
    private volatile @Nullable Message trouble;

    /** {@code filter} is what to subscribe to, if anything. */
    MqttConnection(MqttBroker broker, @Nullable String filter, Listener listener) {
        this.broker = broker;
        this.filter = filter;
        this.listener = listener;
        // Brokers need only accept 23 letters and digits.
        Mqtt3ClientBuilder builder = Mqtt3Client.builder()
                .identifier("fm" + HexFormat.of().toHexDigits(new SecureRandom().nextLong()))
                .transportConfig()
                .serverHost(broker.address().host())
                .serverPort(broker.address().port())
                .sslConfig(broker.tls() ? broker.security().configuration() : null)
                .socketConnectTimeout(CONNECT_SECONDS, TimeUnit.SECONDS)
                .mqttConnectTimeout(CONNECT_SECONDS, TimeUnit.SECONDS)
                .applyTransportConfig()
                .addConnectedListener(context -> connected())
                .addDisconnectedListener(this::disconnected);
        if (broker.user() != null) {
            var login = builder.simpleAuth().username(broker.user());
            builder = (broker.password() == null ? login : login.password(broker.password())).applySimpleAuth();
        }
        client = builder.buildAsync();
    }

    /** Begins to connect, and returns at once. */
    void open() {
        client.connectWith().cleanSession(true).keepAlive(KEEP_ALIVE_SECONDS).send();
    }

    /** Why the connection does not work at present, if it has been tried and does not. */
    Optional<Message> trouble() {
        return Optional.ofNullable(trouble);
    }

    /** May block while the connection is congested. Without a connection the message is lost. */
    CompletableFuture<?> publish(String topic, byte[] payload) {
        return client.getState().isConnected()
                ? client.publishWith()
                        .topic(topic)
                        .qos(MqttQos.AT_MOST_ONCE)
                        .retain(false)
                        .payload(payload)
                        .send()
                : CompletableFuture.completedFuture(payload);
    }

    CompletableFuture<?> close() {
        wanted = false;
        return client.disconnect();
    }

    private void connected() {
        accepted = true;
        if (!wanted) {
            client.disconnect();
        } else if (filter == null) {
            ready();
        } else {
            subscribe(filter, connections.get());
        }
    }

    private void subscribe(String topics, int connection) {
        if (!wanted || connection != connections.get()) {
            return;
        }
        client.subscribeWith()
                .topicFilter(topics)
                .qos(MqttQos.AT_MOST_ONCE)
                .callback(listener::receive)
                .send()
                .whenComplete((granted, refusal) -> {
                    if (connection != connections.get()) {
                        return;
                    }
                    if (refusal == null) {
                        subscribed = true;
                        ready();
                    } else if (BrokerFailures.isRefusedSubscription(refusal)) {
                        fail(BrokerFailures.refusedSubscription(broker, topics), false);
                        CompletableFuture.delayedExecutor(LONGEST_PAUSE_MILLIS, TimeUnit.MILLISECONDS)
                                .execute(() -> subscribe(topics, connection));
                    }
                });
    }

    private void ready() {
        trouble = null;
        listener.ready();
    }

    private void disconnected(MqttClientDisconnectedContext context) {
        connections.incrementAndGet();
        boolean hungUp = accepted;
        boolean unsubscribed = accepted && !subscribed && filter != null;
        accepted = false;
        subscribed = false;
        if (wanted) {
            // Some brokers refuse a subscription by hanging up.
            fail(
                    unsubscribed
                            ? BrokerFailures.refusedSubscription(broker, Objects.requireNonNull(filter))
                            : hungUp ? BrokerFailures.lost(broker) : BrokerFailures.explain(broker, context.getCause()),
                    hungUp);
        }
        long pause = Math.min(
                LONGEST_PAUSE_MILLIS, 100L << Math.min(context.getReconnector().getAttempts(), Byte.SIZE));
        context.getReconnector()
                .reconnect(wanted)
                .resubscribeIfSessionExpired(false)
                .delay(unsubscribed ? Math.max(pause, 250) : pause, TimeUnit.MILLISECONDS);
    }

    private void fail(Message why, boolean passing) {
        trouble = why;
        listener.failed(why, passing);
    }
}
