package dev.fieldmesh.cli.deployment;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** Stands before a broker, notes what clients send it, and drops or repeats some of what they publish. */
final class CarelessRelay implements AutoCloseable {
    private static final int CONNECT = 1;
    private static final int PUBLISH = 3;
    private static final int SUBSCRIBE = 8;

    /** Where the client's name starts in an MQTT 3.1.1 CONNECT, after the protocol's name, the flags and the keep-alive. */
    private static final int CLIENT_NAME = 10;

    final Queue<String> clients = new ConcurrentLinkedQueue<>();
    final Set<String> topics = ConcurrentHashMap.newKeySet();
    final Set<Integer> publishFlags = ConcurrentHashMap.newKeySet();
    final AtomicInteger published = new AtomicInteger();

    /** This many subscriptions are answered by hanging up. */
    final AtomicInteger hangUps = new AtomicInteger();

    /** This many subscriptions are answered with the code for a failure. */
    final AtomicInteger refusals = new AtomicInteger();

    volatile boolean refusesLogins;
    volatile boolean swallowsMessages;

    private final Queue<Socket> sockets = new ConcurrentLinkedQueue<>();
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());

    CarelessRelay(int brokerPort) throws IOException {
        RunningAgent.background(() -> {
            while (true) {
                Socket client = listener.accept();
                sockets.add(client);
                RunningAgent.background(() -> serve(client, brokerPort));
            }
        });
    }

    String transport() {
        return "mqtt://127.0.0.1:" + listener.getLocalPort();
    }

    /** Breaks every present connection. */
    void cut() throws IOException {
        for (Socket socket : List.copyOf(sockets)) {
            socket.close();
        }
    }

    private boolean serve(Socket client, int brokerPort) throws IOException {
        try (client;
                Socket broker = new Socket(InetAddress.getLoopbackAddress(), brokerPort)) {
            client.setTcpNoDelay(true);
            broker.setTcpNoDelay(true);
            RunningAgent.background(() -> {
                try (client) {
                    return broker.getInputStream().transferTo(client.getOutputStream());
                }
            });
            DataInputStream in = new DataInputStream(client.getInputStream());
            while (true) {
                forward(in, broker.getOutputStream(), client.getOutputStream());
            }
        }
    }

    private void forward(DataInputStream in, OutputStream out, OutputStream back) throws IOException {
        ByteArrayOutputStream packet = new ByteArrayOutputStream();
        int first = in.readUnsignedByte();
        packet.write(first);
        int length = 0;
        for (int shift = 0, digit = 128; digit >= 128; shift += 7) {
            digit = in.readUnsignedByte();
            packet.write(digit);
            length |= (digit & 127) << shift;
        }
        byte[] body = in.readNBytes(length);
        packet.write(body);
        int copies = 1;
        if (first >> 4 == CONNECT && refusesLogins) {
            back.write(new byte[] {0x20, 2, 0, 5});
            copies = 0;
        } else if (first >> 4 == SUBSCRIBE && refusals.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
            back.write(new byte[] {(byte) 0x90, 3, body[0], body[1], (byte) 0x80});
            copies = 0;

        } else if (first >> 4 == CONNECT) {
            clients.add(text(body, CLIENT_NAME));
        } else if (first >> 4 == SUBSCRIBE && hangUps.getAndDecrement() > 0) {
            throw new IOException("Hung up");
        } else if (first >> 4 == PUBLISH) {
            topics.add(text(body, 0));
            publishFlags.add(first & 15);
            int number = published.incrementAndGet();
            copies = swallowsMessages || number % 11 == 0 ? 0 : number % 3 == 0 ? 2 : 1;
        }
        for (int copy = 0; copy < copies; copy++) {
            packet.writeTo(out);
        }
    }

    private static String text(byte[] body, int at) {
        return new String(body, at + 2, ByteBuffer.wrap(body).getShort(at), StandardCharsets.UTF_8);
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
