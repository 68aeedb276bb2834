package dev.fieldmesh.mqtt;

import com.hivemq.client.mqtt.MqttClientSslConfig;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.lifecycle.MqttClientDisconnectedContext;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3Client;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3ConnAckException;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3SubAckException;
import com.hivemq.client.mqtt.mqtt3.message.connect.connack.Mqtt3ConnAckReturnCode;
import dev.fieldmesh.agent.security.Header;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertPathBuilderException;
import java.util.HexFormat;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * One agent's connection to the broker. It uses clean sessions, QoS 0 and no retained messages, since agents acknowledge
 * end to end. Once it has worked, it reconnects for ever.
 */
final class MqttConnection {
    static final int CONNECT_SECONDS = 15;
    private static final int KEEP_ALIVE_SECONDS = 10;
    private static final int LONGEST_PAUSE_MILLIS = 2000;

    static {
        // Otherwise Netty uses sun.misc.Unsafe, about which newer JVMs warn on every run.
        System.getProperties().putIfAbsent("io.netty.noUnsafe", "true");
    }

    private final MqttBroker broker;
    private final Mqtt3AsyncClient client;
    private volatile boolean wanted;
    private volatile boolean accepted;

    MqttConnection(MqttBroker broker, RandomGenerator random) {
        this.broker = broker;
        // Brokers need only accept 23 letters and digits.
        Mqtt3ClientBuilder builder = Mqtt3Client.builder()
                .identifier("fm" + HexFormat.of().toHexDigits(random.nextLong()))
                .transportConfig()
                .serverHost(broker.address().host())
                .serverPort(broker.address().port())
                .sslConfig(broker.tls() ? tls(broker.authorities()) : null)
                .socketConnectTimeout(CONNECT_SECONDS, TimeUnit.SECONDS)
                .mqttConnectTimeout(CONNECT_SECONDS, TimeUnit.SECONDS)
                .applyTransportConfig()
                .addDisconnectedListener(this::reconnect);
        if (broker.user() != null) {
            var login = builder.simpleAuth().username(broker.user());
            builder = (broker.password() == null ? login : login.password(broker.password())).applySimpleAuth();
        }
        client = builder.buildAsync();
    }

    /** Connects and subscribes. The client subscribes again by itself whenever it reconnects. */
    CompletableFuture<?> open(String topic, Consumer<byte[]> receiver) {
        return client.connectWith()
                .cleanSession(true)
                .keepAlive(KEEP_ALIVE_SECONDS)
                .send()
                .thenRun(() -> accepted = true)
                .thenCompose(done -> client.subscribeWith()
                        .topicFilter(topic)
                        .qos(MqttQos.AT_MOST_ONCE)
                        .callback(message -> {
                            if (message.getPayload().map(ByteBuffer::remaining).orElse(0) <= Header.LONGEST_PACKET) {
                                receiver.accept(message.getPayloadAsBytes());
                            }
                        })
                        .send())
                .thenRun(() -> wanted = true);
    }

    /** Whether the broker accepted the login and then hung up, which a second try may not meet again. */
    boolean dropped() {
        return accepted && !connected();
    }

    boolean connected() {
        return client.getState().isConnected();
    }

    /** May block while the connection is congested. */
    CompletableFuture<?> publish(String topic, byte[] packet) {
        return connected()
                ? client.publishWith()
                        .topic(topic)
                        .qos(MqttQos.AT_MOST_ONCE)
                        .retain(false)
                        .payload(packet)
                        .send()
                : CompletableFuture.completedFuture(packet);
    }

    CompletableFuture<?> close() {
        wanted = false;
        return client.disconnect();
    }

    private void reconnect(MqttClientDisconnectedContext context) {
        long pause = Math.min(
                LONGEST_PAUSE_MILLIS, 100L << Math.min(context.getReconnector().getAttempts(), Byte.SIZE));
        context.getReconnector().reconnect(wanted).delay(pause, TimeUnit.MILLISECONDS);
    }

    /** Explains why {@link #open} failed. */
    BadInputException explain(Throwable failure) {
        String who = "The broker at " + broker;
        Throwable root = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            root = cause;
            if (cause instanceof Mqtt3ConnAckException refusal) {
                Mqtt3ConnAckReturnCode code = refusal.getMqttMessage().getReturnCode();
                return new BadInputException(
                        code == Mqtt3ConnAckReturnCode.BAD_USER_NAME_OR_PASSWORD
                                        || code == Mqtt3ConnAckReturnCode.NOT_AUTHORIZED
                                ? Message.of(who, " refused the login.")
                                        .withRemedy(
                                                "Check ",
                                                Setting.MQTT_USER,
                                                ", and the password in ",
                                                Setting.MQTT_PASSWORD,
                                                ".")
                                : Message.of(who, " refused the connection (", Words.of(code), ").")
                                        .withRemedy("Check that it serves MQTT 3.1.1, and see its log."));
            }
            if (cause instanceof Mqtt3SubAckException || accepted) {
                return new BadInputException(
                        who + " refused the subscription. Let this user read and write the topics fieldmesh/#.");
            }
            if (cause instanceof SSLException && isUntrusted(cause)) {
                return new BadInputException(
                        Message.of(who, " failed the TLS handshake: no trusted authority signed its certificate.")
                                .withRemedy("Give its authority with ", Setting.MQTT_CA, "."));
            }
            if (cause instanceof SSLException) {
                return new BadInputException(Message.of(
                                who,
                                " failed the TLS handshake (",
                                Words.printable(String.valueOf(cause.getMessage())),
                                ").")
                        .withRemedy(
                                "Check that this port speaks TLS and that the certificate names this host, and give its authority with ",
                                Setting.MQTT_CA,
                                "."));
            }
        }
        return new BadInputException(
                who + " is unreachable (" + Words.printable(Objects.requireNonNullElse(root.getMessage(), "no answer"))
                        + "). Check that it is running, and its host and port. A port with TLS needs mqtts://, and one without needs mqtt://.");
    }

    private static boolean isUntrusted(@Nullable Throwable cause) {
        return cause != null && (cause instanceof CertPathBuilderException || isUntrusted(cause.getCause()));
    }

    private static MqttClientSslConfig tls(@Nullable KeyStore authorities) {
        try {
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(authorities);
            return MqttClientSslConfig.builder().trustManagerFactory(trust).build();
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
