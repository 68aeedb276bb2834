package dev.fieldmesh.mqtt;

import dev.fieldmesh.agent.Carrier;
import dev.fieldmesh.agent.transport.Address;
import dev.fieldmesh.agent.transport.BrokerAddress;
import dev.fieldmesh.agent.transport.Transport;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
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
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** An MQTT 3.1.1 broker, and how to log in to it. Immutable: each {@code with} method returns a changed copy. */
public final class MqttBroker implements Carrier {
    private final BrokerAddress place;
    private final @Nullable String user;
    private final @Nullable String password;
    private final @Nullable KeyStore authorities;

    private MqttBroker(
            BrokerAddress place, @Nullable String user, @Nullable String password, @Nullable KeyStore authorities) {
        this.place = place;
        this.user = user;
        this.password = password;
        this.authorities = authorities;
    }

    /**
     * The broker of a transport, with no login; nothing if the transport is {@code udp}.
     *
     * @throws BadInputException unless it is {@code udp}, {@code mqtt://HOST:PORT} or {@code mqtts://HOST:PORT}
     */
    public static Optional<MqttBroker> of(String transport) {
        return BrokerAddress.parse(transport).map(place -> new MqttBroker(place, null, null, null));
    }

    /** Logs in as this user. */
    public MqttBroker withUser(String name) {
        return new MqttBroker(place, name, password, authorities);
    }

    /** The user's password. It is not sent unless there is a user. */
    public MqttBroker withPassword(String value) {
        return new MqttBroker(place, user, value, authorities);
    }

    /**
     * Takes the password from a file's first line.
     *
     * @throws BadInputException if the file cannot be read
     */
    public MqttBroker withPasswordFile(Path file) {
        return withPassword(
                Text.read(file, note -> {}).content().lines().findFirst().orElse(""));
    }

    /**
     * Trusts the certificates in a PEM file, in place of those that Java trusts.
     *
     * @throws BadInputException if the broker uses no TLS, or no certificate can be read from the file
     */
    public MqttBroker withAuthorityFile(Path file) {
        if (!tls()) {
            throw new BadInputException(Message.of(Setting.MQTT_CA, " is for TLS, which ", place, " does not use.")
                    .withRemedy("Use the transport mqtts://HOST:PORT."));
        }
        return new MqttBroker(place, user, password, readAuthorities(file));
    }

    /**
     * Whether a password would leave this machine unencrypted.
     *
     * @throws BadInputException if that depends on a host name that is unknown here
     */
    public boolean exposesPassword() {
        return password != null && !tls() && !address().resolve().getAddress().isLoopbackAddress();
    }

    @Override
    public Transport open(IntFunction<byte[]> publicKeys) {
        return new MqttTransport(this, publicKeys);
    }

    /** The broker's address, without the login. */
    @Override
    public String toString() {
        return place.toString();
    }

    Address address() {
        return place.address();
    }

    boolean tls() {
        return place.tls();
    }

    @Nullable
    String user() {
        return user;
    }

    byte @Nullable [] password() {
        return password == null ? null : password.getBytes(StandardCharsets.UTF_8);
    }

    @Nullable
    KeyStore authorities() {
        return authorities;
    }

    private static KeyStore readAuthorities(Path file) {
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
