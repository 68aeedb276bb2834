package dev.fieldmesh.mqtt;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads certificates and private keys as OpenSSL and hosted brokers write them. One file may hold both. No error quotes it. */
final class PemFile {
    private static final Pattern CERTIFICATE =
            Pattern.compile("-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----");
    private static final Pattern PRIVATE_KEY =
            Pattern.compile("-----BEGIN (RSA |EC )?PRIVATE KEY-----([A-Za-z0-9+/=\\s]+)-----END");
    private static final Map<String, String> SIGNATURES =
            Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA", "EdDSA", "EdDSA");
    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;

    private PemFile() {}

    /** At least one certificate. {@code wanted} says in an error what the file should hold. */
    static List<Certificate> certificates(Path file, String wanted) {
        String text = read(file);
        // Java would take a key for a damaged certificate. Without any block, the file may still be binary DER.
        String blocks =
                CERTIFICATE.matcher(text).results().map(MatchResult::group).collect(Collectors.joining("\n"));
        byte[] bytes = (blocks.isEmpty() ? text : blocks).getBytes(StandardCharsets.ISO_8859_1);
        try {
            List<Certificate> all = List.copyOf(
                    CertificateFactory.getInstance("X.509").generateCertificates(new ByteArrayInputStream(bytes)));
            if (all.isEmpty()) {
                throw new CertificateException("The file is empty.");
            }
            return all;
        } catch (CertificateException error) {
            throw refusal(file, "No certificate can be read from this file. Give " + wanted + " as a PEM file.");
        }
    }

    /** The key that belongs to this certificate. */
    static PrivateKey privateKey(Path file, Certificate certificate) {
        String text = read(file);
        Matcher block = PRIVATE_KEY.matcher(text);
        if (!block.find()) {
            throw refusal(
                    file,
                    text.contains("ENCRYPTED")
                            ? "This private key has a pass phrase. Give a copy without one, which `openssl pkey` writes."
                            : "This file holds no private key. Give the key of the client's certificate as a PEM file.");
        }
        PublicKey half = certificate.getPublicKey();
        try {
            byte[] bytes = Base64.getMimeDecoder().decode(block.group(2));
            PrivateKey key = KeyFactory.getInstance(half.getAlgorithm())
                    .generatePrivate(new PKCS8EncodedKeySpec(block.group(1) == null ? bytes : wrap(bytes, half)));
            requirePair(key, half);
            return key;
        } catch (GeneralSecurityException | IllegalArgumentException error) {
            throw refusal(
                    file,
                    "This private key is damaged, or does not belong to the client's certificate. Give the key for which that certificate was made.");
        }
    }

    /** With another key, a broker would only hang up. Rare kinds of key are left to the handshake. */
    private static void requirePair(PrivateKey key, PublicKey half) throws GeneralSecurityException {
        String algorithm = SIGNATURES.get(half.getAlgorithm());
        if (algorithm != null) {
            Signature signature = Signature.getInstance(algorithm);
            signature.initSign(key);
            signature.update(half.getEncoded());
            byte[] signed = signature.sign();
            signature.initVerify(half);
            signature.update(half.getEncoded());
            if (!signature.verify(signed)) {
                throw new GeneralSecurityException("The keys are no pair.");
            }
        }
    }

    /**
     * Java reads only PKCS #8, but hosted brokers often hand out the older forms of RSA and EC keys. PKCS #8 is such a key
     * after a version and the name of its algorithm, and that name is the first part of the public key.
     */
    private static byte[] wrap(byte[] older, PublicKey half) {
        byte[] publicKey = half.getEncoded();
        int start = 2 + (publicKey[1] < 0 ? publicKey[1] & 0x7F : 0);
        return element(
                SEQUENCE,
                new byte[] {2, 1, 0},
                Arrays.copyOfRange(publicKey, start, start + 2 + publicKey[start + 1]),
                element(OCTET_STRING, older));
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

    private static String read(Path file) {
        try {
            return Files.readString(file, StandardCharsets.ISO_8859_1);
        } catch (AccessDeniedException closed) {
            throw refusal(file, "This user may not read the file. Change its owner or its permissions.");
        } catch (IOException error) {
            throw refusal(file, "There is no file to read here. Check the path.");
        }
    }

    private static BadInputException refusal(Path file, String problem) {
        return new BadInputException(new Location(file.toString(), 0), problem);
    }
}
