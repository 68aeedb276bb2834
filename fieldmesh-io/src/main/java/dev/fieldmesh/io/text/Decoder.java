package dev.fieldmesh.io.text;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the encoding of a file from its byte-order mark, its XML declaration or its bytes. */
final class Decoder {
    private static final int SAMPLE = 1024;

    private Decoder() {}

    static String decode(String name, byte[] bytes, Consumer<String> notes) {
        Charset charset = wide(bytes);
        if (charset == null) {
            requireText(name, bytes);
            String text = new String(bytes, StandardCharsets.UTF_8);
            if (text.indexOf('\uFFFD') < 0 || isValid(bytes, StandardCharsets.UTF_8)) {
                return text;
            }
            charset = declared(bytes);
            if (charset == null) {

                int mark = Bytes.startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
                return new String(bytes, mark, bytes.length - mark, otherThanUtf8(name, notes));
            }
        }
        if (!isValid(bytes, charset)) {
            throw new BadInputException(
                    new Location(name, 0),
                    "The file starts as " + charset + " but does not go on so. Save it again as UTF-8.");
        }
        return new String(bytes, charset);
    }

    /** What a file is taken to be in if it is not UTF-8. */
    static Charset otherThanUtf8(String name, Consumer<String> notes) {
        notes.accept(name + " is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.");
        return Charset.forName("windows-1252");
    }

    static @Nullable Charset wide(byte[] bytes) {
        if (Bytes.startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (Bytes.startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        }
        // Digits and separators have a zero byte in UTF-16, always on the same side.
        int[] zeros = new int[2];
        int length = Math.min(bytes.length, SAMPLE);
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Bytes.startsWith(bytes, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16BE;
        }
        if (Bytes.startsWith(bytes, 0xFF, 0xFE) || (zeros[1] > length / 5 && zeros[0] <= zeros[1] / 8)) {
            return StandardCharsets.UTF_16LE;
        }
        return zeros[0] > length / 5 && zeros[1] <= zeros[0] / 8 ? StandardCharsets.UTF_16BE : null;
    }

    private static void requireText(String name, byte[] bytes) {
        int controls = 0;
        int length = Math.min(bytes.length, SAMPLE);
        for (int i = 0; i < length; i++) {
            controls +=
                    bytes[i] >= 0 && bytes[i] < ' ' && !Character.isWhitespace(bytes[i]) && bytes[i] != 0x1B ? 1 : 0;
        }

        if (controls > 4 + length / 25) {
            throw new BadInputException(
                    new Location(name, 0),
                    "This is not a text file. Export it as CSV or another text format; of archives only gzip is read.");
        }
    }

    private static @Nullable Charset declared(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(bytes.length, SAMPLE), StandardCharsets.ISO_8859_1);
        Matcher found = Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)")
                .matcher(start);
        if (!found.lookingAt() || !Charset.isSupported(found.group(1))) {
            return null;
        }
        Charset charset = Charset.forName(found.group(1));
        return charset.name().startsWith("UTF") || !isValid(bytes, charset) ? null : charset;
    }

    private static boolean isValid(byte[] bytes, Charset charset) {
        return isValid(ByteBuffer.wrap(bytes), charset.newDecoder(), CharBuffer.allocate(1 << 13));
    }

    /** {@code out} is room to work in. */
    static boolean isValid(ByteBuffer in, CharsetDecoder decoder, CharBuffer out) {
        decoder.reset();
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }
}
