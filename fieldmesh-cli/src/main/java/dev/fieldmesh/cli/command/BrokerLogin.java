package dev.fieldmesh.cli.command;

import dev.fieldmesh.agent.Carrier;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.mqtt.MqttBroker;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that log in to the broker that carries the agents' packets. */
final class BrokerLogin {
    @Option(
            names = "--mqtt-user",
            order = 31,
            paramLabel = "NAME",
            description = "Log in to the broker. Default: $FIELDMESH_MQTT_USER.")
    @Nullable
    String user;

    @Option(
            names = "--mqtt-password-file",
            order = 32,
            paramLabel = "FILE",
            description = "A file whose first line is the password. Default: the value of $FIELDMESH_MQTT_PASSWORD.")
    @Nullable
    Path passwordFile;

    @Option(
            names = "--mqtt-ca",
            order = 33,
            paramLabel = "FILE",
            description = "For mqtts://, trust the certificates in this PEM file and no others.")
    @Nullable
    Path authorityFile;

    @Option(
            names = "--mqtt-cert",
            order = 34,
            paramLabel = "FILE",
            description = "For mqtts://, the client's certificate as a PEM file.")
    @Nullable
    Path certificateFile;

    @Option(
            names = "--mqtt-key",
            order = 35,
            paramLabel = "FILE",
            description = "The private key of that certificate, as a PEM file. Default: the certificate's file.")
    @Nullable
    Path keyFile;

    Login login() {
        return new Login("mqtt", user, passwordFile, authorityFile, certificateFile, keyFile);
    }

    void requireUnused() {
        login().requireUnused("the transport mqtt://HOST:PORT");
    }

    /** The transport's broker with this login, or nothing for UDP. */
    Optional<MqttBroker> broker(String transport, Terminal terminal) {
        Optional<MqttBroker> named = MqttBroker.of(transport);
        if (named.isEmpty()) {
            requireUnused();
        }
        return named.map(broker -> login().applyTo(broker, terminal));
    }

    Carrier carrier(String transport, Terminal terminal) {
        return broker(transport, terminal).map(MqttBroker::carrier).orElseGet(Carrier::udp);
    }
}
