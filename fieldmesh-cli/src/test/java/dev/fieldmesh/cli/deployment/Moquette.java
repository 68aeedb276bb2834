package dev.fieldmesh.cli.deployment;

import io.moquette.broker.Server;
import io.moquette.broker.config.MemoryConfig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;

/** A broker inside the test's process, on loopback, that keeps nothing and reports to nobody. */
final class Moquette implements AutoCloseable {
    private final Path folder;
    private Server server;
    private final int port = Mosquitto.freePort();

    Moquette(Path folder) throws IOException {
        this.folder = folder;
        start();
    }

    int port() {
        return port;
    }

    String transport() {
        return "mqtt://127.0.0.1:" + port;
    }

    /** After {@link #close} this starts a new broker on the same port. */
    void start() throws IOException {
        Properties settings = new Properties();
        settings.putAll(Map.of(
                "host", "127.0.0.1",
                "port", Integer.toString(port),
                "websocket_port", "disabled",
                "telemetry_enabled", "false",
                "persistence_enabled", "false",
                "data_path", folder.toString()));
        server = new Server();
        server.startServer(new MemoryConfig(settings));
    }

    @Override
    public void close() {
        server.stopServer();
    }
}
