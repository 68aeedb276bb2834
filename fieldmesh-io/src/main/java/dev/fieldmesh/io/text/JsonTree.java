package dev.fieldmesh.io.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads users' JSON one value at a time. Numbers stay as typed; comments, trailing commas and NaN are allowed. */
public final class JsonTree {
    /**
     * A value with all that is inside it.
     *
     * @param kind its opening bracket, {@link #STRING} or {@link #BARE}
     * @param text a scalar's text, which is empty for null
     * @param keys an object's keys, one for each item
     */
    public record Value(char kind, int line, String text, List<String> keys, List<Value> items) {
        public static final char STRING = '"';
        public static final char BARE = '0';

        public boolean isScalar() {
            return kind == STRING || kind == BARE;
        }

        /** A scalar's text, or a list as Python prints the tuple that it came from. */
        public String asName() {
            return kind == '[' ? items.stream().map(Value::asName).collect(Collectors.joining(", ", "(", ")")) : text;
        }

        /** The member with this key, or else with this key in another letter case. */
        public @Nullable Value get(String key) {
            int index = keys.indexOf(key);
            for (int i = 0; index < 0 && i < keys.size(); i++) {
                index = keys.get(i).equalsIgnoreCase(key) ? i : -1;
            }
            return index < 0 ? null : items.get(index);
        }
    }

    private final Text text;
    private final JsonParser parser;

    public JsonTree(Text text) {
        this.text = text;
        JsonFactory factory = JsonFactory.builder()
                .enable(
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_TRAILING_COMMA,
                        JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNumberLength(3 * Numbers.MOST_DIGITS)
                        .build())
                .build();
        try {
            parser = factory.createParser(new StringReader(text.content()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether the text opens as JSON does, and not with a title or heading in brackets. */
    public static boolean matches(Text text) {
        Lines lines = new Lines(text);
        boolean more = lines.next();
        while (more && lines.line().startsWith("//")) {
            more = lines.next();
        }
        String line = lines.line();
        String rest = line.isEmpty() ? "" : Lines.trim(line.substring(1, Math.min(line.length(), 200)));
        return more
                && titleLine(text) == 0
                && !PrintedByR.matches(text)
                && (line.startsWith("{")
                        || (line.startsWith("[")
                                && (rest.isEmpty()
                                        || !Character.isLetter(rest.charAt(0))
                                        || rest.startsWith("null")
                                        || rest.startsWith("NaN"))));
    }

    /** The line of an object that stands alone above a table, to describe it, or else 0. */
    static int titleLine(Text text) {
        Lines lines = new Lines(text);
        if (text.firstCharacter() != '{' || !lines.next()) {
            return 0;
        }
        int number = lines.number();
        String first = lines.line();
        return first.endsWith("}")
                        && lines.next()
                        && "{[]}/".indexOf(lines.line().charAt(0)) < 0
                        && lines.next()
                        && isWellFormed(Text.of(text.name(), first))
                ? number
                : 0;
    }

    static boolean isWellFormed(Text text) {
        try (JsonParser tokens = new JsonTree(text).parser) {
            while (tokens.nextToken() != null) {
                tokens.skipChildren();
            }
            return true;
        } catch (IOException malformed) {
            return false;
        }
    }

    /** Every value at the top of a text: one, or one for each line. */
    public static List<Value> roots(Text text) {
        JsonTree json = new JsonTree(text);
        List<Value> roots = new ArrayList<>();
        while (json.next()) {
            roots.add(json.value());
        }
        return roots;
    }

    /** Moves to the next token, and returns false if that closes an array or object or the text ends. */
    public boolean next() {
        try {
            JsonToken token = parser.nextToken();
            Limits.requireDepth(parser.getParsingContext().getNestingDepth(), location());
            return token != null && !token.isStructEnd();
        } catch (IOException e) {
            throw malformed(e);
        }
    }

    public boolean atObject() {
        return parser.currentToken() == JsonToken.START_OBJECT;
    }

    public boolean atArray() {
        return parser.currentToken() == JsonToken.START_ARRAY;
    }

    public Location location() {
        return text.at(parser.currentTokenLocation().getLineNr());
    }

    /** Returns the present key and moves to its value. */
    public String key() {
        String key = token();
        next();
        return key;
    }

    /** Reads the value that starts at the present token. */
    public Value value() {
        int line = location().line();
        boolean object = atObject();
        if (!object && !atArray()) {
            JsonToken token = parser.currentToken();
            return new Value(
                    token == JsonToken.VALUE_STRING ? Value.STRING : Value.BARE,
                    line,
                    token == JsonToken.VALUE_NULL ? "" : token(),
                    List.of(),
                    List.of());
        }
        boolean row = parser.getParsingContext().getParent().inArray();
        List<String> keys = new ArrayList<>();
        List<Value> items = new ArrayList<>();
        while (next()) {
            if (object) {
                keys.add(key());
            }
            items.add(value());
            if (row && items.size() > Limits.COLUMNS) {
                throw Limits.tooManyCells(text.at(line));
            }
        }
        return new Value(object ? '{' : '[', line, "", keys, items);
    }

    private String token() {
        try {
            return String.valueOf(parser.getText());
        } catch (IOException e) {
            throw malformed(e);
        }
    }

    private BadInputException malformed(IOException cause) {
        ForeignFormats.refuseText(text);
        String message = cause instanceof JsonProcessingException json
                ? json.getOriginalMessage()
                : String.valueOf(cause.getMessage());
        String brief = message.replaceFirst("(?s)( \\((start marker|for \\w+ starting)|, from `|: enable `|\n).*", "");
        return new BadInputException(
                text.at(parser.currentLocation().getLineNr()),
                "The JSON cannot be read: " + Words.printable(brief)
                        + ". Correct it, or check that the file is whole.");
    }
}
