package dev.fieldmesh.cli.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.cli.Outside;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A real broker on loopback that demands a login, with one plain port and one with TLS for the host 127.0.0.1. */
final class Mosquitto implements AutoCloseable {
    static final String USER = "station";
    static final String PASSWORD = "two words";

    final int plainPort = freePort();
    final int tlsPort = freePort();
    final Path certificate;
    final Path passwordFile;
    private final Path program = Outside.program("mosquitto");
    private final Path settings;
    private final Path log;
    private Process process;

    /** {@code moreSettings} come last, so those of a listener apply to the port with TLS. */
    Mosquitto(Path folder, String... moreSettings) throws Exception {
        Path logins = folder.resolve("logins");
        run(Outside.program("mosquitto_passwd"), "-b", "-c", logins, USER, PASSWORD);
        passwordFile = Files.writeString(folder.resolve("password"), PASSWORD + "\r\n");
        Path store = folder.resolve("broker.p12");
        run(
                Path.of(System.getProperty("java.home"), "bin", "keytool"),
                "-genkeypair",
                "-alias",
                "broker",
                "-keyalg",
                "EC",
                "-dname",
                "CN=broker",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                store,
                "-storepass",
                PASSWORD);
        KeyStore keys = KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
        certificate = pem(
                folder.resolve("broker.crt"),
                "CERTIFICATE",
                keys.getCertificate("broker").getEncoded());
        Path key = pem(
                folder.resolve("broker.pem"),
                "PRIVATE KEY",
                keys.getKey("broker", PASSWORD.toCharArray()).getEncoded());
        settings = Files.write(
                folder.resolve("mosquitto.conf"),
                List.of(
                        "user " + System.getProperty("user.name"),
                        "set_tcp_nodelay true",
                        "password_file " + logins,
                        "listener " + plainPort + " 127.0.0.1",
                        "listener " + tlsPort + " 127.0.0.1",
                        "certfile " + certificate,
                        "keyfile " + key,
                        String.join("\n", moreSettings)));
        log = folder.resolve("mosquitto.log");
        start();
    }

    /** What it has said since it last started. */
    String log() throws IOException {
        return Files.readString(log);
    }

    /** Starts it again after {@link #close}. */
    void start() throws IOException, InterruptedException {
        process = new ProcessBuilder(program.toString(), "-c", settings.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        while (!Files.readString(log).contains(" running")) {
            assertThat(process.waitFor(20, TimeUnit.MILLISECONDS))
                    .as("Mosquitto ended: %s", Files.readString(log))
                    .isFalse();
        }
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private static Path pem(Path file, String kind, byte[] bytes) throws IOException {
        return Files.write(
                file,
                List.of(
                        "-----BEGIN " + kind + "-----",
                        Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes),
                        "-----END " + kind + "-----"));
    }

    private static void run(Object... command) throws IOException, InterruptedException {
        Process tool = new ProcessBuilder(
                        Arrays.stream(command).map(String::valueOf).toList())
                .redirectErrorStream(true)
                .start();
        String said = new String(tool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(tool.waitFor()).as(said).isZero();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
