package dev.fieldmesh.agent.fleet.running;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.fieldmesh.agent.fleet.charter.Charter;
import dev.fieldmesh.agent.fleet.epochs.Reading;
import dev.fieldmesh.agent.readings.ReadingCells;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns a line into a reading: numbers in the order of the columns, or a JSON object that is keyed by column. */
public final class ReadingParser {
    private final Charter charter;

    /** Where each column stands in a JSON object, with a point between the keys of nested objects. */
    private final List<String> paths;

    /** {@code fields} gives the paths of those columns that do not stand under their own names. */
    public ReadingParser(Charter charter, Map<String, String> fields) {
        this.charter = charter;
        List<String> names =
                charter.columns().stream().map(Charter.Column::name).toList();
        fields.keySet().forEach(column -> requireColumn(names, column));
        paths = names.stream().map(name -> fields.getOrDefault(name, name)).toList();
    }

    /** Throws a {@link BadInputException} for a line that is no reading of this fleet. */
    public Reading parse(String line) {
        String text = line.strip();
        return Reading.of(
                charter,
                text.startsWith("{")
                        ? fromJson(text)
                        : Arrays.stream(ReadingCells.split(text))
                                .map(ReadingCells::value)
                                .toList());
    }

    /** Columns that are not named have no value. */
    public Reading of(Map<String, BigDecimal> values) {
        List<String> names =
                charter.columns().stream().map(Charter.Column::name).toList();
        values.keySet().forEach(column -> requireColumn(names, column));
        return Reading.of(
                charter,
                names.stream()
                        .map(name -> Optional.ofNullable(values.get(name)))
                        .toList());
    }

    private static void requireColumn(List<String> names, String column) {
        if (!names.contains(column)) {
            throw new BadInputException("The fleet has no column " + Words.quote(column) + "."
                    + Words.suggestion(column, names) + " Name one of " + Words.quoted(names) + ".");
        }
    }

    private List<Optional<BigDecimal>> fromJson(String text) {
        Map<String, Optional<BigDecimal>> found = new HashMap<>();
        try (JsonParser json = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build()
                .createParser(text)) {
            json.nextToken();
            collect(json, "", found);
            if (json.nextToken() != null) {
                throw new BadInputException(
                        "There is more after the end of the JSON object. Write one object on each line.");
            }
        } catch (IOException unsound) {
            throw new BadInputException(
                    "This is not valid JSON, or it has a key twice. Write one whole object on each line.");
        }
        if (found.isEmpty()) {
            throw new BadInputException(Message.of("The JSON object holds none of " + Words.quoted(paths) + ".")
                    .withRemedy("Say where a column is with ", Setting.FIELD, "."));
        }
        return paths.stream()
                .map(path -> found.getOrDefault(path, Optional.empty()))
                .toList();
    }

    /** Goes through the object or list at the cursor. Only what lies on the way to a column is looked at. */
    private void collect(JsonParser json, String prefix, Map<String, Optional<BigDecimal>> found) throws IOException {
        boolean object = json.hasToken(JsonToken.START_OBJECT);
        for (int index = 0; !json.nextToken().isStructEnd(); index++) {
            String path = prefix + (object ? json.currentName() : index);
            JsonToken token = object ? json.nextToken() : json.currentToken();
            if (paths.contains(path)) {
                if (token.isStructStart()) {
                    throw new BadInputException(
                            Message.of(Words.quote(path) + " holds an object or a list, and no number.")
                                    .withRemedy("Say where in it the number is with ", Setting.FIELD, "."));
                }
                if (found.put(
                                path,
                                token == JsonToken.VALUE_NULL ? Optional.empty() : ReadingCells.value(json.getText()))
                        != null) {
                    throw new BadInputException(Words.quote(path) + " stands twice in the JSON object. Write it once.");
                }
            } else if (token.isStructStart() && paths.stream().anyMatch(wanted -> wanted.startsWith(path + "."))) {
                collect(json, path + ".", found);
            } else {
                json.skipChildren();
            }
        }
    }
}
