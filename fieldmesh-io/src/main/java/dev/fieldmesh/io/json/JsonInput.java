package dev.fieldmesh.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.internal.IntList;
import dev.fieldmesh.base.internal.LongList;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the project's own JSON files strictly: nothing is rounded, and every error has its line. */
public final class JsonInput {
    /** Reads the value at the cursor. */
    public interface Reading<T> {
        T read(JsonInput input) throws IOException;
    }

    private static final int DEEPEST = 64;
    private final Text text;
    private final JsonParser parser;
    private String key = "";

    private JsonInput(Text text, JsonParser parser) {
        this.text = text;
        this.parser = parser;
    }

    /** Reads a file whose keys {@code format} and {@code version} must name this format, in no newer a version. */
    public static <T> T readVersioned(Text text, String format, int newestVersion, Reading<T> reading) {
        // A pass of its own, so that a newer file is refused for its version and not for its contents.
        int version = read(text, input -> input.version(format));
        if (version > newestVersion || version < 1) {
            throw new BadInputException(
                    text.at(0),
                    "This " + format + " file has version " + version + ", and this release reads versions 1 to "
                            + newestVersion + ". Upgrade Fieldmesh.");
        }
        return read(text, input -> {
            T result = reading.read(input);
            if (input.parser.nextToken() != null) {
                throw input.error("There is more after the end of the JSON object. Remove it.");
            }
            return result;
        });
    }

    private static <T> T read(Text text, Reading<T> reading) {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(DEEPEST)
                        .maxNumberLength(2100)
                        .build())
                .build();
        try (JsonParser parser = factory.createParser(text.content())) {
            parser.nextToken();
            return reading.read(new JsonInput(text, parser));
        } catch (JsonProcessingException error) {
            JsonLocation where = error.getLocation();
            String cause = String.valueOf(error.getOriginalMessage())
                    .replaceAll(
                            "(?s)( ?\\((start marker|for \\w+ starting) at|: enable `| \\(not recognized as one).*",
                            "");
            throw new BadInputException(
                    text.at(where == null ? 0 : where.getLineNr()),
                    "This is not valid JSON: " + Words.printable(cause) + ". Correct the file, or write it again.");
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        } catch (BadInputException error) {
            throw error.at(text.at(0));
        }
    }

    private int version(String format) throws IOException {
        String found = null;
        Integer version = null;
        for (beginObject(); (found == null || version == null) && nextKey(); ) {
            switch (key) {
                case "format" -> found = string();
                case "version" -> version = integer();
                default -> skip();
            }
        }
        if (!format.equals(found) || version == null) {
            throw new BadInputException(
                    text.at(0),
                    "This is no " + format + " file: it needs the keys \"format\": \"" + format
                            + "\" and \"version\". Give a file that Fieldmesh wrote.");
        }
        return version;
    }

    public void beginObject() {
        expect(parser.isExpectedStartObjectToken(), "an object");
    }

    /** Moves to the value of the object's next key, or returns false at its end. */
    public boolean nextKey() throws IOException {
        if (parser.nextToken() != JsonToken.FIELD_NAME) {
            return false;
        }
        key = parser.currentName();
        parser.nextToken();
        return true;
    }

    public String key() {
        return key;
    }

    public void beginList() {
        expect(parser.isExpectedStartArrayToken(), "a list");
    }

    /** Moves to the list's next element, or returns false at its end. */
    public boolean nextElement() throws IOException {
        return parser.nextToken() != JsonToken.END_ARRAY;
    }

    public <T> List<T> list(Reading<T> element) throws IOException {
        List<T> elements = new ArrayList<>();
        for (beginList(); nextElement(); ) {
            elements.add(element.read(this));
        }
        return elements;
    }

    public long[] longs() throws IOException {
        LongList elements = new LongList();
        for (beginList(); nextElement(); ) {
            elements.add(longInteger());
        }
        return elements.toArray();
    }

    public int[] integers() throws IOException {
        IntList elements = new IntList();
        for (beginList(); nextElement(); ) {
            elements.add(integer());
        }
        return elements.toArray();
    }

    /** A string, or an integer taken as its digits. */
    public String string() throws IOException {
        expect(parser.hasToken(JsonToken.VALUE_STRING) || parser.hasToken(JsonToken.VALUE_NUMBER_INT), "a string");
        return parser.getText();
    }

    /** A number, or a string that holds one. */
    public BigDecimal decimal() throws IOException {
        BigDecimal value = Numbers.parse(parser.getText());
        if (value == null) {
            throw error("The key " + Words.quote(key) + " holds " + Words.quote(parser.getText())
                    + ". Write a number there.");
        }
        return value;
    }

    public long longInteger() throws IOException {
        if (parser.hasToken(JsonToken.VALUE_NUMBER_INT) && parser.getTextLength() < 19) {
            return parser.getLongValue();
        }
        try {
            return decimal().longValueExact();
        } catch (ArithmeticException notWhole) {
            throw error("The key " + Words.quote(key) + " holds " + Words.quote(parser.getText())
                    + ". Write a whole number below 2^63 there.");
        }
    }

    public int integer() throws IOException {
        long value = longInteger();
        if (value != (int) value) {
            throw error("The key " + Words.quote(key) + " holds " + value + ". Write a number below 2^31 there.");
        }
        return (int) value;
    }

    public boolean truth() {
        expect(parser.hasToken(JsonToken.VALUE_TRUE) || parser.hasToken(JsonToken.VALUE_FALSE), "true or false");
        return parser.hasToken(JsonToken.VALUE_TRUE);
    }

    public boolean isNull() {
        return parser.hasToken(JsonToken.VALUE_NULL);
    }

    public void skip() throws IOException {
        parser.skipChildren();
    }

    /** Returns a value that was read, or throws because its key never came. */
    public <T> T required(@Nullable T value, String name) {
        if (value == null) {
            throw error("The key \"" + name + "\" is missing. Add it, or write the file again.");
        }
        return value;
    }

    /** An error at the cursor. */
    public BadInputException error(String message) {
        return new BadInputException(location(), message);
    }

    /** The line of the present token. */
    public Location location() {
        return text.at(parser.currentTokenLocation().getLineNr());
    }

    private void expect(boolean holds, String wanted) {
        if (!holds) {
            throw error("Expected " + wanted + (key.isEmpty() ? "" : " under the key " + Words.quote(key))
                    + ". Correct the file, or write it again.");
        }
    }
}
