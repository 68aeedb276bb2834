package dev.fieldmesh.io.text;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A user's file as plain text: unpacked, decoded, with no byte-order mark and with {@code \n} as its line end. */
public final class Text {
    private final String name;
    private final String content;
    private final boolean sheet;

    /** For an excerpt, the line in the file of each of its own. */
    private final int @Nullable [] fileLines;

    private Text(String name, String raw, boolean sheet) {
        this(name, raw, sheet, null);
    }

    private Text(String name, String raw, boolean sheet, int @Nullable [] fileLines) {
        this.fileLines = fileLines;
        this.name = name;
        this.sheet = sheet;
        // Files that were joined carry a byte-order mark at each seam, and DOS ended files with Ctrl-Z.
        String text = raw.replace("\uFEFF", "");
        if (text.indexOf('\r') >= 0) {
            text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
        }
        content = unfenced(text.endsWith("\032") ? text.substring(0, text.length() - 1) : text);
    }

    /** Blanks the fences of a block that was pasted from Markdown, and keeps the line numbers. */
    private static String unfenced(String text) {
        int start = text.startsWith("```") ? text.indexOf('\n') : -1;
        int end = start < 0 ? -1 : text.lastIndexOf("\n```");
        return end > start && text.substring(end + 4).isBlank() ? text.substring(start, end + 1) : text;
    }

    /** Reads a file. {@code book.xlsx#2} or {@code book.xlsx#NAME} picks a sheet. */
    public static Text read(Path file, Consumer<String> notes) {
        Path whole = withoutPart(file);
        return decode(whole.toString(), Bytes.read(whole), part(file), notes);
    }

    /** The file that {@code FILE#PART} names, unless a file has that very name. */
    public static Path withoutPart(Path file) {
        String name = String.valueOf(file.getFileName());
        int mark = name.lastIndexOf('#');
        Path whole = mark > 0 ? file.resolveSibling(name.substring(0, mark)) : file;
        return mark > 0 && !Files.exists(file) && Files.exists(whole) ? whole : file;
    }

    /** What follows the # in {@code FILE#PART}, or an empty text. */
    public static String part(Path file) {
        Path whole = withoutPart(file);
        return whole.equals(file)
                ? ""
                : file.toString().substring(whole.toString().length() + 1);
    }

    /** Reads {@code in} to its end and leaves it open. */
    public static Text read(String name, InputStream in, Consumer<String> notes) {
        return decode(name, Bytes.read(name, in), "", notes);
    }

    public static Text of(String name, String content) {
        return new Text(name, content, false);
    }

    /** Some lines of a file, with the number that each has there. */
    static Text excerpt(String name, String content, int[] fileLines) {
        return new Text(name, content, false, fileLines);
    }

    /** The number in the file of a line of this text, which differs in an excerpt. */
    int fileLine(int line) {
        return fileLines == null || line < 1 || line > fileLines.length ? line : fileLines[line - 1];
    }

    static Text decode(String name, byte[] bytes, String part, Consumer<String> notes) {
        ForeignFormats.refuseBinary(name, bytes);
        if (Bytes.startsWith(bytes, 'P', 'K', 3, 4)) {
            return new Text(name, Workbook.toCsv(name, bytes, part, notes), true);
        }
        if (!part.isEmpty()) {
            throw new BadInputException(
                    new Location(name, 0),
                    "Only xlsx and graph6 files have parts. Remove " + Words.quote("#" + part) + " from the name.");
        }
        return new Text(name, Decoder.decode(name, bytes, notes), false);
    }

    public String name() {
        return name;
    }

    public String content() {
        return content;
    }

    public Location at(int line) {
        return new Location(name, line);
    }

    /** Whether this is a spreadsheet's cells, written out with commas between them. */
    public boolean isSheet() {
        return sheet;
    }

    /** The first character that is no space, or a space if there is none. */
    public char firstCharacter() {
        for (int i = 0; i < content.length(); i++) {
            if (!Lines.isSpace(content.charAt(i))) {
                return content.charAt(i);
            }
        }
        return ' ';
    }

    /** The text with the lines above this one made blank, except one that announces the separator. */
    Text from(int line) {
        if (line <= 1) {
            return this;
        }
        int start = 0;
        int blank = 0;
        for (; blank < line - 1 && start < content.length(); blank++) {
            int end = content.indexOf('\n', start);
            start = end < 0 ? content.length() : end + 1;
        }
        if (content.substring(start).isBlank()) {
            throw new BadInputException(
                    at(line),
                    Message.of("This line holds no header.")
                            .withRemedy("Give ", Setting.HEADER_LINE, " the line of the column names."));
        }
        String first = content.lines().findFirst().orElse("");
        String kept = first.replace("\"", "").regionMatches(true, 0, "sep=", 0, 4) ? first : "";
        return new Text(name, kept + "\n".repeat(blank) + content.substring(start), sheet, fileLines);
    }
}
