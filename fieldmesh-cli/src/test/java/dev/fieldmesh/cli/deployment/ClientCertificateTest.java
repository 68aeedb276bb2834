package dev.fieldmesh.cli.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldmesh.cli.Browser;
import dev.fieldmesh.cli.Outcome;
import dev.fieldmesh.cli.Outside;
import dev.fieldmesh.cli.Programs;
import dev.fieldmesh.mqtt.MqttBroker;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** OpenSSL writes the keys, and a Mosquitto that demands a certificate takes its name as the user's. */
@Tag("slow")
class ClientCertificateTest {
    private static final String ELLIPTIC = "genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256";

    @TempDir
    static Path folder;

    private static Mosquitto broker;
    private static MqttBroker secure;

    @BeforeAll
    static void startBroker() throws Exception {
        openssl(ELLIPTIC + " -out @authority.key");
        openssl("req -x509 -subj /CN=authority -key @authority.key -out @authority.crt");
        broker = new Mosquitto(
                folder,
                "cafile " + folder.resolve("authority.crt"),
                "require_certificate true",
                "use_identity_as_username true");
        secure = MqttBroker.of("mqtts://127.0.0.1:" + broker.tlsPort)
                .orElseThrow()
                .withAuthorityFile(broker.certificate);
    }

    @AfterAll
    static void stopBroker() {
        if (broker != null) {
            broker.close();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "rsa, genpkey -algorithm RSA, BEGIN PRIVATE KEY",
        "older-rsa, genrsa -traditional, BEGIN RSA PRIVATE KEY",
        "ec, " + ELLIPTIC + ", BEGIN PRIVATE KEY",
        "older-ec, ecparam -genkey -name prime256v1, BEGIN EC PRIVATE KEY",
        "older-long-ec, ecparam -genkey -noout -name secp521r1, BEGIN EC PRIVATE KEY",
        "edwards, genpkey -algorithm ED25519, BEGIN PRIVATE KEY"
    })
    void eachFormOfKeyLogsIn(String name, String making, String heading) throws Exception {
        Path certificate = issue(name, making);
        Path key = folder.resolve(name + ".key");
        assertThat(key).content().contains(heading);
        secure.withClientCertificate(certificate, key).requireReachable();
        Browser.await(() -> broker.log().contains("u'" + name + "'"));

        String together = Files.readString(key)
                + Files.readString(certificate)
                + Files.readString(folder.resolve("authority.crt"));
        Path both = Files.writeString(folder.resolve(name + ".pem"), together.replace("\n", "\r\n"));
        secure.withClientCertificate(both, both).requireReachable();
    }

    @Test
    void aKeyThatCannotWorkIsRefusedBeforeConnecting() throws Exception {
        Path certificate = issue("own", ELLIPTIC);
        openssl("genrsa -traditional -out @other-kind.key");
        openssl("pkey -in @own.key -aes128 -passout pass:words -out @locked.key");
        openssl("ec -in @own.key -aes128 -passout pass:words -out @older-locked.key");
        Map.of(
                        "authority.key", "does not belong",
                        "other-kind.key", "does not belong",
                        "locked.key", "pass phrase",
                        "older-locked.key", "pass phrase",
                        "own.crt", "holds no private key",
                        "absent.key", "no file")
                .forEach((key, phrase) -> assertThatThrownBy(
                                () -> secure.withClientCertificate(certificate, folder.resolve(key)))
                        .hasMessageContainingAll(key, phrase));
        assertThatThrownBy(() -> secure.withClientCertificate(folder.resolve("own.key"), certificate))
                .hasMessageContaining("No certificate");
    }

    @Test
    void eachBrokerOfAMemberHasItsOwnCertificate() throws Exception {
        try (House house = new House(folder.resolve("house"))) {
            Stream.Builder<String> options = Stream.builder();
            options.add("--transport=" + secure).add("--readings-from=" + secure + "/in");
            options.add("--publish=" + secure + "/out").add("--publish-ca=" + broker.certificate);
            for (String role : new String[] {"mqtt", "readings"}) {
                options.add("--" + role + "-ca=" + broker.certificate);
                options.add("--" + role + "-cert=" + issue(role, ELLIPTIC));
                options.add("--" + role + "-key=" + folder.resolve(role + ".key"));
            }
            House.Resident cellar =
                    house.start("cellar", Map.of(), options.build().toArray());
            Browser.await(() -> broker.log().contains("u'mqtt'") && broker.log().contains("u'readings'"));
            cellar.awaitWarning("--publish-cert");
            assertThat(cellar.errors()).doesNotContain("--mqtt-", "--readings-");

            Outcome.of(house.command("hall", "--transport=" + secure, "--mqtt-key=" + broker.certificate)
                            .toArray())
                    .expect(2, "Add --mqtt-cert");
        }
    }

    private static Path issue(String name, String making) throws Exception {
        openssl(making + " -out @" + name + ".key");
        openssl("req -new -subj /CN=" + name + " -key @" + name + ".key -out @request");
        openssl("x509 -req -in @request -CA @authority.crt -CAkey @authority.key -out @" + name + ".crt");
        return folder.resolve(name + ".crt");
    }

    /** A word that starts with @ names a file in the folder. */
    private static void openssl(String arguments) throws Exception {
        Programs.run(Stream.concat(
                        Stream.of(Outside.program("openssl")),
                        Arrays.stream(arguments.split(" "))
                                .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word))
                .toArray());
    }
}
