package dev.fieldmesh.mqtt;

import com.hivemq.client.mqtt.MqttClientSslConfig;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

    private static final Pattern PRIVATE_KEY =
            Pattern.compile("-----BEGIN (RSA |EC )?PRIVATE KEY-----([A-Za-z0-9+/=\\s]+)-----END");
    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;

    TlsSettings trusting(Path file) {
        try {
            KeyStore store = emptyStore();
            for (Certificate certificate : certificates(file)) {
                store.setCertificateEntry("authority" + store.size(), certificate);
            }
            return new TlsSettings(store, client);
        } catch (IOException | GeneralSecurityException error) {
            throw new BadInputException(
                    new Location(file.toString(), 0),
                    "No certificate can be read from this file. Give the broker's authority as a PEM file.");
        }
    }

    TlsSettings identifiedBy(Path certificateFile, Path keyFile) {
        Certificate[] chain;
        try {
            chain = certificates(certificateFile);
        } catch (IOException | GeneralSecurityException error) {
            throw new BadInputException(
                    new Location(certificateFile.toString(), 0),
                    "No certificate can be read from this file. Give the client's certificate as a PEM file.");
        }
        try {
            KeyStore store = emptyStore();
            store.setKeyEntry(
                    "client",
                    privateKey(Files.readString(keyFile, StandardCharsets.ISO_8859_1), chain[0]),
                    new char[0],
                    chain);
            return new TlsSettings(authorities, store);
        } catch (IOException | GeneralSecurityException | IllegalArgumentException error) {
            throw new BadInputException(
                    new Location(keyFile.toString(), 0),
                    "No private key for the certificate can be read from this file. Give it as a PEM file without a pass phrase; `openssl pkey` removes one.");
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

    private static Certificate[] certificates(Path file) throws IOException, GeneralSecurityException {
        try (InputStream in = Files.newInputStream(file)) {
            Certificate[] all = CertificateFactory.getInstance("X.509")
                    .generateCertificates(in)
                    .toArray(Certificate[]::new);
            if (all.length == 0) {
                throw new GeneralSecurityException("The file is empty.");
            }
            return all;
        }
    }

    /**
     * Java reads only PKCS #8, but hosted brokers often hand out the older forms of RSA and EC keys. PKCS #8 is such a key
     * after a version and the name of its algorithm, and that name is the first part of the certificate's public key.
     */
    private static PrivateKey privateKey(String text, Certificate certificate) throws GeneralSecurityException {
        Matcher block = PRIVATE_KEY.matcher(text);
        if (!block.find()) {
            throw new GeneralSecurityException("There is no key.");
        }
        byte[] key = Base64.getMimeDecoder().decode(block.group(2));
        if (block.group(1) != null) {
            byte[] publicKey = certificate.getPublicKey().getEncoded();
            int start = 2 + (publicKey[1] < 0 ? publicKey[1] & 0x7F : 0);
            key = element(
                    SEQUENCE,
                    new byte[] {2, 1, 0},
                    Arrays.copyOfRange(publicKey, start, start + 2 + publicKey[start + 1]),
                    element(OCTET_STRING, key));
        }
        return KeyFactory.getInstance(certificate.getPublicKey().getAlgorithm())
                .generatePrivate(new PKCS8EncodedKeySpec(key));
    }

    /** An element of DER that is shorter than 65,536 bytes. */
    private static byte[] element(int tag, byte[]... parts) {
        int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        out.writeBytes(
                length < 0x80
                        ? new byte[] {(byte) length}
                        : length < 0x100
                                ? new byte[] {(byte) 0x81, (byte) length}
                                : new byte[] {(byte) 0x82, (byte) (length >> Byte.SIZE), (byte) length});
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
