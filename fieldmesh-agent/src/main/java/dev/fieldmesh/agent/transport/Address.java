package dev.fieldmesh.agent.transport;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where an agent listens for datagrams. */
public record Address(String host, int port) {
    private static final Pattern FORM =
            Pattern.compile("(?:udp://)?(?:\\[([0-9A-Fa-f:.]+(?:%\\w+)?)]|([\\w.-]+)):([0-9]{1,5})");

    public static Address parse(String text) {
        Matcher parts = FORM.matcher(text);
        int port = parts.matches() ? Integer.parseInt(parts.group(3)) : 0;
        if (port < 1 || port > 65_535) {
            throw new BadInputException(
                    "The address " + Words.quote(text)
                            + " is not HOST:PORT with a port from 1 to 65535. Write it like 192.0.2.7:7400 or [2001:db8::7]:7400.");
        }
        return new Address((parts.group(1) != null ? parts.group(1) : parts.group(2)).toLowerCase(Locale.ROOT), port);
    }

    public InetSocketAddress resolve() {
        InetSocketAddress resolved = new InetSocketAddress(host, port);
        if (resolved.isUnresolved()) {
            throw new BadInputException(
                    "The host " + Words.quote(host) + " is unknown here. Correct the name, or give its IP address.");
        }
        return resolved;
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
