package dev.fieldmesh.fleet;

import dev.fieldmesh.agent.fleet.links.LinkSettings;
import dev.fieldmesh.agent.transport.Address;
import dev.fieldmesh.agent.transport.Resolver;
import dev.fieldmesh.agent.transport.Sockets;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.internal.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.UnsupportedAddressTypeException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One UDP socket, with a thread that receives. */
final class DatagramTransport implements Transport {
    private final Address listen;
    private @Nullable Open open;

    private record Open(DatagramChannel channel, Selector selector, Resolver resolver, Host host, String address) {}

    DatagramTransport(String listen) {
        this.listen = Address.parseListening(listen);
    }

    @Override
    public void open(Host host) {
        DatagramChannel channel = Sockets.listen(
                listen.resolveToListen(),
                "choose another port",
                "Give an address of this machine, or 0.0.0.0 for all, with a free port above 1023.");
        try {
            Selector selector = Selector.open();
            channel.register(selector, SelectionKey.OP_READ);
            Resolver resolver = new Resolver(
                    channel.getLocalAddress() instanceof InetSocketAddress local
                            && local.getAddress() instanceof Inet6Address
                            && !local.getAddress().isAnyLocalAddress(),
                    name -> host.warn(
                            "name " + name,
                            Message.of("The host " + Words.quote(name)
                                    + " is unknown here. This member keeps looking it up.")),
                    name -> host.over("name " + name));
            Open opened = new Open(channel, selector, resolver, host, text(channel.getLocalAddress()));
            open = opened;
            Thread thread = new Thread(() -> receive(opened), "fieldmesh-udp");
            thread.setDaemon(true);
            thread.start();
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    @Override
    public void requireAddress(String address) {
        Address.parse(address);
    }

    @Override
    public Optional<String> address() {
        return Optional.ofNullable(open).map(Open::address);
    }

    @Override
    public void send(String to, byte[] packet) {
        Open opened = Objects.requireNonNull(open);
        InetSocketAddress target = opened.resolver().find(to);
        try {
            if (target != null) {
                opened.channel().send(ByteBuffer.wrap(packet), target);
            }
        } catch (IOException | UnsupportedAddressTypeException error) {
            // The route may come back, and until then this is loss like any other.
            String cause = Objects.requireNonNullElse(error.getMessage(), "IPv4 and IPv6 do not mix");
            opened.host()
                    .warn(
                            "send " + cause,
                            Message.of(
                                    "Cannot send to " + to + " (" + cause + "). Check the addresses and the route."));
        }
    }

    @Override
    public void close() {
        if (open != null) {
            open.resolver().close();
            try {
                open.selector().close();
                open.channel().close();
            } catch (IOException error) {
                throw new UncheckedIOException(error);
            }
        }
    }

    private static void receive(Open opened) {
        ByteBuffer buffer = ByteBuffer.allocate(LinkSettings.MOST_PACKET_BYTES + 1);
        while (opened.channel().isOpen() && opened.selector().isOpen()) {
            try {
                SocketAddress from = opened.channel().receive(buffer.clear());
                if (from == null) {
                    opened.selector().select(key -> {});
                } else if (((InetSocketAddress) from).getPort() != 0) {
                    opened.host().deliver(text(from), Arrays.copyOf(buffer.array(), buffer.position()));
                }
            } catch (IOException | ClosedSelectorException error) {
                if (opened.channel().isOpen() && opened.selector().isOpen()) {
                    opened.host()
                            .warn(
                                    "receive",
                                    Message.of("The socket failed (" + error.getMessage()
                                            + "). This member keeps listening."));
                    LockSupport.parkNanos(100_000_000);
                }
            }
        }
    }

    private static String text(SocketAddress address) {
        InetAddress host = ((InetSocketAddress) address).getAddress();
        return new Address(host.getHostAddress(), ((InetSocketAddress) address).getPort()).toString();
    }
}
