package dev.fieldmesh.mqtt;

import com.hivemq.client.mqtt.MqttClientSslConfig;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * Whom a connection trusts, and how it proves who it is.
 *
 * @param authorities null for those that Java trusts
 * @param client null for no client certificate
 */
record TlsSettings(@Nullable KeyStore authorities, @Nullable KeyStore client) {
    static final TlsSettings DEFAULT = new TlsSettings(null, null);

    TlsSettings trusting(Path file) {
        try {
            KeyStore store = emptyStore();
            for (Certificate certificate : PemFile.certificates(file, "the broker's authority")) {
                store.setCertificateEntry("authority" + store.size(), certificate);
            }
            return new TlsSettings(store, client);
        } catch (IOException | GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    TlsSettings identifiedBy(Path certificateFile, Path keyFile) {
        List<Certificate> chain = PemFile.certificates(certificateFile, "the client's certificate");
        try {
            KeyStore store = emptyStore();
            store.setKeyEntry(
                    "client",
                    PemFile.privateKey(keyFile, chain.get(0)),
                    new char[0],
                    chain.toArray(Certificate[]::new));
            return new TlsSettings(authorities, store);
        } catch (IOException | GeneralSecurityException error) {
            throw new BadInputException(
                    new Location(certificateFile.toString(), 0),
                    "These certificates form no chain. Put the client's first, and after each the one that signed it.");
        }
    }

    MqttClientSslConfig configuration() {
        try {
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(authorities);
            KeyManagerFactory keys = null;
            if (client != null) {
                keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
                keys.init(client, new char[0]);
            }
            return MqttClientSslConfig.builder()
                    .trustManagerFactory(trust)
                    .keyManagerFactory(keys)
                    .build();
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        return store;
    }
}
