package dev.fieldmesh.agent.transport;

import dev.fieldmesh.base.BadInputException;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import java.util.Objects;

/** Opens UDP sockets, and explains why one cannot be had. */
public final class Sockets {
    private static final int BUFFER_BYTES = 1 << 20;

    private Sockets() {}

    /** A socket that never blocks, at this address and no other. Port 0 takes any that is free. */
    public static DatagramChannel listen(InetSocketAddress address, String ifInUse, String ifForeign) {
        DatagramChannel channel = null;
        try {
            channel = address.getAddress() instanceof Inet4Address
                    ? DatagramChannel.open(StandardProtocolFamily.INET)
                    : DatagramChannel.open();
            channel.setOption(StandardSocketOptions.SO_RCVBUF, BUFFER_BYTES)
                    .bind(address)
                    .configureBlocking(false);
            return channel;
        } catch (IOException | UnsupportedAddressTypeException error) {
            String cause = Objects.requireNonNullElse(error.getMessage(), "unsupported kind of address");
            String remedy = cause.contains("in use")
                    ? "The port is in use: stop the program that holds it, or " + ifInUse + "."
                    : cause.contains("Too many") ? "Allow more open files with `ulimit -n`." : ifForeign;
            BadInputException refusal = new BadInputException("Cannot listen on "
                    + new Address(address.getHostString(), address.getPort()) + " (" + cause + "). " + remedy);
            try {
                if (channel != null) {
                    channel.close();
                }
            } catch (IOException also) {
                refusal.addSuppressed(also);
            }
            throw refusal;
        }
    }
}
