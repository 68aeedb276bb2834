package dev.fieldmesh.agent.protocol;

import dev.fieldmesh.plan.Encoding;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** SHA-256 of numbers and texts, written so that different sequences of one layout have different bytes. */
final class Hash {
    private final MessageDigest digest;

    Hash() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    Hash add(long... values) {
        for (long value : values) {
            digest.update(ByteBuffer.allocate(Long.BYTES).putLong(value).array());
        }
        return this;
    }

    Hash add(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        add(bytes.length);
        digest.update(bytes);
        return this;
    }

    Hash add(Encoding range) {
        return add(range.low().toPlainString())
                .add(range.high().toPlainString())
                .add(range.decimals());
    }

    byte[] finish() {
        return digest.digest();
    }
}
