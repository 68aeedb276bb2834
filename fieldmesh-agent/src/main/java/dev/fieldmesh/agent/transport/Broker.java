package dev.fieldmesh.agent.transport;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import java.security.KeyStore;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An MQTT broker, and how to log in to it.
 *
 * @param authorities the certificates to trust; null for those that Java trusts
 */
public record Broker(
        Address address,
        boolean tls,
        @Nullable String user,
        byte @Nullable [] password,
        @Nullable KeyStore authorities) {
    private static final Pattern FORM = Pattern.compile("(?i)mqtt(s?)://(\\[[^]]+]|[^:/]+)(:[0-9]+)?/?");

    /** Reads {@code mqtt://HOST:PORT} or {@code mqtts://HOST:PORT}; returns nothing for {@code udp}. */
    public static Optional<Broker> parse(String transport) {
        if (transport.equalsIgnoreCase("udp")) {
            return Optional.empty();
        }
        if (transport.contains("@")) {
            throw new BadInputException(
                    "The transport holds a login, which others could read there. Use --mqtt-user, and --mqtt-password-file or FIELDMESH_MQTT_PASSWORD.");
        }
        Matcher parts = FORM.matcher(transport);
        if (!parts.matches()) {
            throw new BadInputException("The transport is " + Words.quote(transport)
                    + ". Write udp, mqtt://HOST:PORT, or mqtts://HOST:PORT for TLS.");
        }
        boolean tls = !parts.group(1).isEmpty();
        String port = parts.group(3) != null ? parts.group(3) : tls ? ":8883" : ":1883";
        return Optional.of(new Broker(Address.parse(parts.group(2) + port), tls, null, null, null));
    }

    @Override
    public String toString() {
        return (tls ? "mqtts://" : "mqtt://") + address;
    }
}
