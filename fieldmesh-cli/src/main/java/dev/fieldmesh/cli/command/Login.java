package dev.fieldmesh.cli.command;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.cli.terminal.Flags;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.fleet.Troubles;
import dev.fieldmesh.mqtt.MqttBroker;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The login for one broker. Each broker has options and variables of its own, so that a password goes to no other. A
 * password is never taken from the command line, where others can read it.
 *
 * @param prefix starts the names of its options
 */
record Login(
        String prefix,
        @Nullable String user,
        @Nullable Path passwordFile,
        @Nullable Path authorityFile,
        @Nullable Path certificateFile,
        @Nullable Path keyFile) {
    void requireUnused(String needed) {
        if (Stream.of(user, passwordFile, authorityFile, certificateFile, keyFile)
                .anyMatch(Objects::nonNull)) {
            throw new BadInputException("The --" + prefix
                    + " options need a broker, and this run has none. Leave them out, or use " + needed + ".");
        }
    }

    MqttBroker applyTo(MqttBroker named, Terminal terminal) {
        if (keyFile != null && certificateFile == null) {
            throw new BadInputException(
                    "--" + prefix + "-key is the key of a client's certificate. Add --" + prefix + "-cert.");
        }
        try {
            MqttBroker broker = withUser(named);
            broker = authorityFile == null ? broker : broker.withAuthorityFile(authorityFile);
            broker = certificateFile == null
                    ? broker
                    : broker.withClientCertificate(
                            certificateFile, Objects.requireNonNullElse(keyFile, certificateFile));
            if (broker.exposesPassword()) {
                terminal.warn("The password goes to " + broker + " unencrypted. Use mqtts:// to protect it.");
            }
            return broker;
        } catch (BadInputException error) {
            throw new BadInputException(error.location().orElse(null), word(error.problem()));
        }
    }

    /** Troubles that name this broker's own options. */
    Troubles wording(Troubles troubles) {
        return new Troubles() {
            @Override
            public void warn(String subject, Message message) {
                troubles.warn(subject, Message.of(word(message)));
            }

            @Override
            public void over(String subject) {
                troubles.over(subject);
            }
        };
    }

    String word(Message message) {
        return message.text(choice ->
                Flags.typed(choice).replace("--mqtt-", "--" + prefix + "-").replace("FIELDMESH_MQTT_", variable("")));
    }

    private MqttBroker withUser(MqttBroker broker) {
        Optional<MqttBroker> withPassword = passwordFile != null
                ? Optional.of(broker.withPasswordFile(passwordFile))
                : environment("PASSWORD").map(broker::withPassword);
        Optional<String> name = Optional.ofNullable(user).or(() -> environment("USER"));
        if (withPassword.isPresent() && name.isEmpty()) {
            throw new BadInputException("There is a password for the broker, but no user. Add --" + prefix
                    + "-user NAME, or set " + variable("USER") + ".");
        }
        return name.map(withPassword.orElse(broker)::withUser).orElse(broker);
    }

    private String variable(String name) {
        return "FIELDMESH_" + prefix.toUpperCase(Locale.ROOT) + "_" + name;
    }

    private Optional<String> environment(String name) {
        return Optional.ofNullable(System.getenv(variable(name))).filter(value -> !value.isEmpty());
    }
}
