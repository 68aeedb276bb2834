package dev.fieldmesh.cli.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldmesh.cli.Browser;
import dev.fieldmesh.cli.Outcome;
import dev.fieldmesh.cli.Outside;
import dev.fieldmesh.cli.Programs;
import dev.fieldmesh.cli.deployment.House.Resident;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Members between Mosquitto and Prometheus, as an operator sets them up. */
@Tag("slow")
class SensorsToDashboardsTest {
    private static final String TASMOTA = """
            {"Time":"2026-03-01T09:15:00","SI7021":{"Temperature":11.5,"Humidity":71.2,"DewPoint":6.4},"TempUnit":"C"}""";
    private static final String ANY_PORT = "--listen=127.0.0.1:0";
    private static final Map<String, String> LOGINS = Map.of(
            "FIELDMESH_MQTT_USER", Mosquitto.USER,
            "FIELDMESH_MQTT_PASSWORD", Mosquitto.PASSWORD,
            "FIELDMESH_READINGS_USER", Mosquitto.USER,
            "FIELDMESH_READINGS_PASSWORD", Mosquitto.PASSWORD,
            "FIELDMESH_PUBLISH_USER", Mosquitto.USER,
            "FIELDMESH_PUBLISH_PASSWORD", Mosquitto.PASSWORD);

    @TempDir
    Path folder;

    private final List<AutoCloseable> running = new ArrayList<>();
    private Mosquitto broker;
    private House house;
    private String plain;

    @BeforeEach
    void start() throws Exception {
        broker = new Mosquitto(folder, "log_type all");
        running.add(broker);
        house = new House(folder.resolve("house"));
        running.add(house);
        plain = "mqtt://127.0.0.1:" + broker.plainPort;
    }

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable program : running) {
            program.close();
        }
    }

    @Test
    void aTasmotaReadingIsSummedPublishedAndScraped() throws Exception {
        int http = Mosquitto.freePort();
        int queries = prometheus(http);
        String hall = "127.0.0.1:" + Mosquitto.freePort();
        Resident cellar = house.start(
                "cellar",
                LOGINS,
                ANY_PORT,
                "--neighbour=" + hall,
                "--readings-from=" + plain + "/tele/cellar/SENSOR",
                "--field=temperature=SI7021.Temperature");
        house.start("roof", LOGINS, ANY_PORT, "--neighbour=" + hall, "--readings-from=" + plain + "/roof/state");
        Resident middle = house.start(
                "hall",
                LOGINS,
                "--listen=" + hall,
                "--reading=21.0",
                "--http=127.0.0.1:" + http,
                "--publish=mqtts://127.0.0.1:" + broker.tlsPort + "/house/mean",
                "--publish-ca=" + broker.certificate);
        awaitSubscription("tele/cellar/SENSOR");
        awaitSubscription("roof/state");
        client("mosquitto_pub", "-t", "tele/cellar/SENSOR", "-m", TASMOTA);
        client("mosquitto_pub", "-t", "roof/state", "-m", "-2.5");

        Outcome printed = cellar.awaitLine("\"count\":3");
        assertThat(printed.text("columns", 0, "sum")).isEqualTo("30");
        assertThat(printed.json("members")).isEqualTo(List.of("cellar", "hall", "roof"));

        String[] published = {""};
        Browser.await(() -> {
            published[0] = client("mosquitto_sub", "-t", "house/mean", "-C", 1, "-W", 60)
                    .strip();
            return published[0].contains("\"count\":3");
        });
        assertThat(middle.awaitLine(published[0]).text("columns", 0, "mean_exact"))
                .isEqualTo("10");

        Browser.await(() -> query(queries, "fieldmesh_mean%7Bcolumn=%22temperature%22%7D", "10"));
        Browser.await(() -> query(queries, "fieldmesh_readings", "3"));
        StatusServerTest.requirePromtoolAccepts(House.get(http, "/metrics").body(), folder);

        cellar.process().signal("TERM");
        cellar.process().end().expect(0);
        Browser.await(() -> query(queries, "fieldmesh_mean", "9.25"));
    }

    @Test
    void aBrokerThatIsDownAtBootOrRestartsIsWaitedFor() throws Exception {
        broker.close();
        Resident cellar = house.start(
                "cellar",
                LOGINS,
                "--transport=" + plain,
                "--neighbour=hall",
                "--readings-from=" + plain + "/cellar",
                "--publish=" + plain + "/mean");
        house.start("hall", LOGINS, "--transport=" + plain, "--reading=20");
        Browser.await(() -> cellar.errors().split("is unreachable", -1).length > 3);
        for (int epoch = 0; epoch < 6; epoch++) {
            cellar.awaitLine("\"members\":[\"cellar\"]");
        }
        assertThat(cellar.errors().lines().filter(line -> line.contains("is unreachable")))
                .as("one warning for each of the three connections")
                .hasSize(3);

        for (int reading : new int[] {5, 7}) {
            broker.start();
            awaitSubscription("cellar");
            client("mosquitto_pub", "-t", "cellar", "-m", reading);
            cellar.awaitLine("\"count\":2,\"sum\":\"" + (20 + reading) + "\"");
            assertThat(client("mosquitto_sub", "-t", "mean", "-C", 1, "-W", 60)).contains("\"epoch\"");
            broker.close();
        }
    }

    @Test
    void aRetainedMessageIsNoReadingAndABadOneCostsOneWarning() throws Exception {
        client("mosquitto_pub", "-t", "cellar", "-r", "-m", "55.5");
        Resident cellar = house.start("cellar", LOGINS, ANY_PORT, "--readings-from=" + plain + "/cellar");
        cellar.awaitWarning("A retained message is of unknown age");
        for (String bad : List.of("unavailable", "offline", "900")) {
            client("mosquitto_pub", "-t", "cellar", "-m", bad);
        }
        cellar.awaitWarning("900");
        long refused = System.currentTimeMillis() / 500;
        for (long epoch = 0; epoch < refused + 2; ) {
            Outcome line = cellar.awaitLine("columns");
            assertThat(line.number("columns", 0, "count")).isZero();
            epoch = line.number("epoch");
        }
        assertThat(cellar.errors()).containsOnlyOnce("is no number");

        // A sensor may ask for its messages to be retained. One that is passed on at once is still fresh.
        client("mosquitto_pub", "-t", "cellar", "-r", "-m", "12.5");
        assertThat(cellar.awaitLine("\"count\":1").text("columns", 0, "sum")).isEqualTo("12.5");
    }

    @Test
    void aPasswordGoesToNoOtherBroker() throws Exception {
        List<String> roles = List.of("MQTT", "READINGS", "PUBLISH");
        for (String owner : roles) {
            List<ServerSocket> brokers = new ArrayList<>();
            for (int count = 0; count < roles.size(); count++) {
                brokers.add(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
            }
            running.addAll(brokers);
            house.start(
                    owner,
                    Map.of("FIELDMESH_" + owner + "_USER", "keeper", "FIELDMESH_" + owner + "_PASSWORD", "open sesame"),
                    "--transport=mqtt://127.0.0.1:" + brokers.get(0).getLocalPort(),
                    "--readings-from=mqtt://127.0.0.1:" + brokers.get(1).getLocalPort() + "/in",
                    "--publish=mqtt://127.0.0.1:" + brokers.get(2).getLocalPort() + "/out");
            for (String role : roles) {
                String login = connectPacket(brokers.get(roles.indexOf(role)));
                if (role.equals(owner)) {
                    assertThat(login).contains("keeper", "open sesame");
                } else {
                    assertThat(login).contains("MQTT").doesNotContain("keeper", "sesame");
                }
            }
            house.close();
        }
    }

    @Test
    void aRefusedLoginNamesTheOptionsOfItsOwnBroker() throws Exception {
        Resident cellar = house.start(
                "cellar",
                Map.of(),
                ANY_PORT,
                "--readings-from=" + plain + "/cellar",
                "--readings-user=" + Mosquitto.USER,
                "--readings-password-file=" + broker.passwordFile,
                "--publish=" + plain + "/mean");
        cellar.awaitWarning("refused the login");
        awaitSubscription("cellar");
        assertThat(cellar.errors())
                .contains("--publish-user", "FIELDMESH_PUBLISH_PASSWORD")
                .doesNotContain("--mqtt-", "--readings-", Mosquitto.PASSWORD);
    }

    /** A packet this short has its length in the second byte. */
    private static String connectPacket(ServerSocket listener) throws IOException {
        listener.setSoTimeout(1000 * RunningAgent.PATIENCE_SECONDS);
        try (Socket client = listener.accept()) {
            int length = client.getInputStream().readNBytes(2)[1];
            return new String(client.getInputStream().readNBytes(length), StandardCharsets.ISO_8859_1);
        }
    }

    private void awaitSubscription(String topic) throws Exception {
        Browser.await(() -> broker.log().contains(" 0 " + topic + "\n"));
    }

    private String client(String program, Object... options) throws Exception {
        return Programs.run(Stream.concat(
                        Stream.of(Outside.program(program), "-h", "127.0.0.1", "-p", broker.plainPort),
                        Stream.concat(
                                Stream.of("-u", Mosquitto.USER, "-P", Mosquitto.PASSWORD), Arrays.stream(options)))
                .toArray());
    }

    /** Starts a Prometheus that scrapes this port, and returns its own. */
    private int prometheus(int target) throws IOException {
        Path settings =
                Files.writeString(folder.resolve("prometheus.yml"), """
                scrape_configs:
                  - job_name: fieldmesh
                    scrape_interval: 1s
                    static_configs:
                      - targets: ["127.0.0.1:PORT"]
                """.replace("PORT", Integer.toString(target)));
        int port = Mosquitto.freePort();
        Process process = new ProcessBuilder(
                        Outside.program("prometheus").toString(),
                        "--config.file=" + settings,
                        "--storage.tsdb.path=" + folder.resolve("samples"),
                        "--web.listen-address=127.0.0.1:" + port)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("prometheus.log").toFile())
                .start();
        running.add(() -> process.destroyForcibly().waitFor());
        return port;
    }

    private static boolean query(int port, String expression, String expected) throws Exception {
        try {
            return House.get(port, "/api/v1/query?query=" + expression).body().contains(",\"" + expected + "\"]");
        } catch (ConnectException starting) {
            return false;
        }
    }
}
