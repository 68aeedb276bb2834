package dev.fieldmesh.cli.command;

import dev.fieldmesh.agent.transport.Broker;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.io.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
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

    /** The transport's broker with this login, or null for UDP. */
    @Nullable
    Broker broker(String transport, Terminal terminal) {
        Broker broker = Broker.parse(transport).orElse(null);
        if (broker == null) {
            requireUnused();
            return null;
        }
        String name = user != null ? user : environment("FIELDMESH_MQTT_USER");
        String password = passwordFile == null
                ? environment("FIELDMESH_MQTT_PASSWORD")
                : Text.read(passwordFile, note -> {})
                        .content()
                        .lines()
                        .findFirst()
                        .orElse("");
        if (password != null && name == null) {
            throw new BadInputException(
                    "There is a password for the broker, but no user. Add --mqtt-user NAME, or set FIELDMESH_MQTT_USER.");
        }
        if (authorityFile != null && !broker.tls()) {
            throw new BadInputException(
                    "--mqtt-ca is for TLS, which " + broker + " does not use. Use the transport mqtts://HOST:PORT.");
        }
        if (password != null
                && !broker.tls()
                && !broker.address().resolve().getAddress().isLoopbackAddress()) {
            terminal.warn("The password goes to " + broker + " unencrypted. Use mqtts:// to protect it.");
        }
        return new Broker(
                broker.address(),
                broker.tls(),
                name,
                password == null ? null : password.getBytes(StandardCharsets.UTF_8),
                authorityFile == null ? null : authorities(authorityFile));
    }

    private static @Nullable String environment(String name) {
        String value = System.getenv(name);
        return value == null || value.isEmpty() ? null : value;
    }

    private static KeyStore authorities(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry("authority" + store.size(), certificate);
            }
            if (store.size() == 0) {
                throw new GeneralSecurityException("The file is empty.");
            }
            return store;
        } catch (IOException | GeneralSecurityException error) {
            throw new BadInputException(
                    new Location(file.toString(), 0),
                    "No certificate can be read from this file. Give the broker's authority as a PEM file.");
        }
    }
}
