package dev.fieldmesh.agent.transport;

import dev.fieldmesh.agent.security.Header;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.NoAnswerException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.UnsupportedAddressTypeException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A socket for each agent of this process. Packets go to configured addresses only, never to where one came from. */
public final class UdpTransport implements Transport {

    /** A flood on one socket must not keep the agent from its timers. */
    private static final int MOST_AT_ONCE = 256;

    private final Selector selector;
    private final Map<Integer, DatagramChannel> channels = new HashMap<>();
    private final Map<Integer, InetSocketAddress> routes = new HashMap<>();
    private final Map<Integer, String> failures = new TreeMap<>();
    private final ByteBuffer buffer = ByteBuffer.allocate(Header.LONGEST_PACKET + 1);

    public UdpTransport() {
        try {
            selector = Selector.open();
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    @Override
    public void listen(int agent, @Nullable Address address) {
        bind(
                agent,
                address == null
                        ? new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)
                        : address.resolveToListen());
    }

    /** Listens for an agent at this address and no other. Port 0 takes any that is free. */
    private void bind(int agent, InetSocketAddress address) {
        DatagramChannel channel = Sockets.listen(
                address,
                "deploy with another port",
                "Run the agent on the machine that has this address, with a free port above 1023, or correct \"address\" in its configuration.");
        channels.put(agent, channel);
        try {
            channel.register(selector, SelectionKey.OP_READ, agent);
            InetSocketAddress local = (InetSocketAddress) channel.getLocalAddress();
            routes.put(agent, local);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    @Override
    public void route(int agent, Address address) {
        routes.put(agent, address.resolve());
    }

    @Override
    public void send(int from, int to, byte[] packet) {
        InetSocketAddress address = Objects.requireNonNull(routes.get(to));
        try {
            Objects.requireNonNull(channels.get(from)).send(ByteBuffer.wrap(packet), address);
            failures.remove(to);
        } catch (IOException | UnsupportedAddressTypeException error) {
            // The route may come back, and until then this is loss like any other.
            failures.put(
                    to,
                    "Cannot send to " + new Address(address.getHostString(), address.getPort()) + " ("
                            + Objects.requireNonNullElse(error.getMessage(), "IPv4 and IPv6 do not mix")
                            + "). Check the addresses and the route.");
        }
    }

    @Override
    public void poll(long millis, Receiver receiver) {
        try {
            if (millis > 0) {
                selector.select(millis);
            } else {
                selector.selectNow();
            }
            for (SelectionKey key : selector.selectedKeys()) {
                DatagramChannel channel = (DatagramChannel) key.channel();
                for (int i = 0; i < MOST_AT_ONCE && channel.receive(buffer.clear()) != null; i++) {
                    byte[] packet = new byte[buffer.flip().remaining()];
                    buffer.get(packet);
                    receiver.receive((Integer) key.attachment(), packet);
                }
            }
            selector.selectedKeys().clear();
        } catch (IOException error) {
            throw NoAnswerException.gaveUp(
                    "The socket failed (" + error.getMessage() + "), so there is no result. Start the agent again.");
        }
    }

    @Override
    public void wake() {
        selector.wakeup();
    }

    @Override
    public Optional<Message> trouble() {
        return failures.values().stream().findFirst().map(Message::of);
    }

    @Override
    public String adviceOnSilence() {
        return "Check that loopback carries UDP.";
    }

    @Override
    public void close() {
        try {
            selector.close();
            for (DatagramChannel channel : channels.values()) {
                channel.close();
            }
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }
}
