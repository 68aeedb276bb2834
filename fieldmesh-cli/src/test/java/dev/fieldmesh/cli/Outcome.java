package dev.fieldmesh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.fieldmesh.cli.terminal.Terminal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What one command line did, run inside this process. */
public record Outcome(int code, String out, String error) {
    public static Outcome of(Object... arguments) {
        return withInput("", arguments);
    }

    public static Outcome withInput(String input, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter error = new StringWriter();
        Terminal terminal = new Terminal(
                new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                new PrintWriter(out),
                new PrintWriter(error),
                false);
        int code =
                Main.run(terminal, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Outcome(code, out.toString(), error.toString());
    }

    /** Asserts the exit code, and that standard error holds each phrase. */
    public Outcome expect(int expected, String... phrases) {
        assertThat(code).as("exit code, after: %s%s", error, out).isEqualTo(expected);
        for (String phrase : phrases) {
            assertThat(error).contains(phrase);
        }
        return this;
    }

    /** The JSON value at a path of keys and indices: a Map, a List, null, or any other value as its text. */
    public Object json(Object... path) {
        try (JsonParser parser = new JsonFactory().createParser(out)) {
            parser.nextToken();
            Object value = read(parser);
            assertThat(parser.nextToken()).as("output after the object").isNull();
            for (Object step : path) {
                if (value instanceof Map<?, ?> map) {
                    assertThat(map.containsKey(step))
                            .as("key %s in %s", step, map.keySet())
                            .isTrue();
                    value = map.get(step);
                } else {
                    value = ((List<?>) value).get((Integer) step);
                }
            }
            return value;
        } catch (IOException failure) {
            throw new AssertionError("Not JSON: " + out + error, failure);
        }
    }

    /** The arguments that would state all that was assumed. */
    public List<String> statingOptions() {
        return ((List<?>) json("assumptions"))
                .stream()
                        .flatMap(entry -> ((List<?>) ((Map<?, ?>) entry).get("options")).stream())
                        .map(String::valueOf)
                        .toList();
    }

    public String text(Object... path) {
        return String.valueOf(json(path));
    }

    public long number(Object... path) {
        return Long.parseLong(text(path));
    }

    private static Object read(JsonParser parser) throws IOException {
        if (parser.isExpectedStartObjectToken()) {
            Map<String, Object> members = new LinkedHashMap<>();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                parser.nextToken();
                members.put(key, read(parser));
            }
            return members;
        }
        if (parser.isExpectedStartArrayToken()) {
            List<Object> elements = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                elements.add(read(parser));
            }
            return elements;
        }
        return parser.hasToken(JsonToken.VALUE_NULL) ? null : parser.getText();
    }
}
