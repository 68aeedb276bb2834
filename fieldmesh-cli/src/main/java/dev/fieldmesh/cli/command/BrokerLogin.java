package dev.fieldmesh.cli.command;

import dev.fieldmesh.agent.Carrier;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.mqtt.MqttBroker;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that log in to an MQTT broker. A password is never taken from the command line, where others can read it. */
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

    void requireUnused() {
        if (user != null || passwordFile != null || authorityFile != null) {
            throw new BadInputException(
                    "The --mqtt options need a broker, and this run has none. Leave them out, or use the transport mqtt://HOST:PORT.");
        }
    }

    /** UDP, or the transport's broker with this login. */
    Carrier carrier(String transport, Terminal terminal) {
        Optional<MqttBroker> named = MqttBroker.of(transport);
        if (named.isEmpty()) {
            requireUnused();
            return Carrier.udp();
        }
        MqttBroker broker = withLogin(named.get());
        if (authorityFile != null) {
            broker = broker.withAuthorityFile(authorityFile);
        }
        if (broker.exposesPassword()) {
            terminal.warn("The password goes to " + broker + " unencrypted. Use mqtts:// to protect it.");
        }
        return broker;
    }

    private MqttBroker withLogin(MqttBroker broker) {
        Optional<MqttBroker> withPassword = passwordFile != null
                ? Optional.of(broker.withPasswordFile(passwordFile))
                : environment("FIELDMESH_MQTT_PASSWORD").map(broker::withPassword);
        Optional<String> name = Optional.ofNullable(user).or(() -> environment("FIELDMESH_MQTT_USER"));
        if (withPassword.isPresent() && name.isEmpty()) {
            throw new BadInputException(
                    "There is a password for the broker, but no user. Add --mqtt-user NAME, or set FIELDMESH_MQTT_USER.");
        }
        return name.map(withPassword.orElse(broker)::withUser).orElse(broker);
    }

    private static Optional<String> environment(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty());
    }
}
