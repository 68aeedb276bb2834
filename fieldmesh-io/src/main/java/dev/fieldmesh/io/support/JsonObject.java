package dev.fieldmesh.io.support;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object under construction, with its keys in the order given.
 *
 * <p>Values may be text, numbers, booleans, null, Optionals, int and long arrays, Iterables of these, and further
 * objects. Integers beyond 2^53 are written as strings, since many readers would round them.
 */
public final class JsonObject {
    private static final int EXACT_BITS = 53;
    private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

    /** A value that is JSON already. */
    public record Verbatim(String json) {}

    public JsonObject put(String key, @Nullable Object value) {
        members.put(key, value);
        return this;
    }

    public JsonObject putAll(JsonObject other) {
        members.putAll(other.members);
        return this;
    }

    /** Writes the object with a line for each key, in ASCII, so that no name can steer a terminal. */
    public void writeTo(Writer writer) throws IOException {
        write(writer, true);
    }

    /** Writes the object on one line. */
    public void writeLineTo(Writer writer) throws IOException {
        write(writer, false);
    }

    /** The object on one line, without a line end. */
    public String line() {
        StringWriter text = new StringWriter();
        try {
            writeLineTo(text);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString().stripTrailing();
    }

    private void write(Writer writer, boolean indented) throws IOException {
        JsonGenerator json = new JsonFactory().createGenerator(writer).setHighestNonEscapedChar(126);
        if (indented) {
            json.setPrettyPrinter(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                            .withArrayEmptySeparator("")
                            .withObjectEmptySeparator(""))
                    .withObjectIndenter(new DefaultIndenter("  ", "\n"))
                    .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance));
        }
        value(json, this);
        json.writeRaw('\n');
        json.flush();
    }

    private static void value(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value == null) {
            json.writeNull();
        } else if (value instanceof Long || value instanceof Integer) {
            integer(json, ((Number) value).longValue());
        } else if (value instanceof String text) {
            json.writeString(text);
        } else if (value instanceof Verbatim verbatim) {
            json.writeRawValue(verbatim.json());
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (value instanceof BigInteger big) {
            if (big.bitLength() < Long.SIZE - 1) {
                integer(json, big.longValue());
            } else {
                json.writeString(big.toString());
            }
        } else if (value instanceof BigDecimal decimal) {
            json.writeNumber(decimal.toString());
        } else if (value instanceof Double real) {
            if (Double.isFinite(real)) {
                json.writeNumber(real);
            } else {
                json.writeNull();
            }
        } else if (value instanceof Optional<?> optional) {
            value(json, optional.orElse(null));
        } else if (value instanceof OptionalInt optional) {
            value(json, optional.isPresent() ? optional.getAsInt() : null);
        } else if (value instanceof JsonObject object) {
            json.writeStartObject();
            for (Map.Entry<String, @Nullable Object> member : object.members.entrySet()) {
                json.writeFieldName(member.getKey());
                value(json, member.getValue());
            }
            json.writeEndObject();
        } else {
            json.writeStartArray();
            if (value instanceof long[] longs) {
                for (long element : longs) {
                    integer(json, element);
                }
            } else if (value instanceof int[] ints) {
                for (int element : ints) {
                    json.writeNumber(element);
                }
            } else if (value instanceof double[] reals) {
                for (double element : reals) {
                    value(json, element);
                }
            } else {
                for (Object element : (Iterable<?>) value) {
                    value(json, element);
                }
            }
            json.writeEndArray();
        }
    }

    private static void integer(JsonGenerator json, long value) throws IOException {
        if (value > 1L << EXACT_BITS || value < -(1L << EXACT_BITS)) {
            json.writeString(Long.toString(value));
        } else {
            json.writeNumber(value);
        }
    }
}
