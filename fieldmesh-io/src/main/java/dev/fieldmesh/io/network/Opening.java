package dev.fieldmesh.io.network;

import dev.fieldmesh.io.text.Lines;
import dev.fieldmesh.io.text.Text;
import java.util.Locale;
import java.util.regex.Pattern;

/** The start of a file, by which a {@link FormatReader} knows its format. */
final class Opening {
    private static final int HEAD = 1 << 13;

    private final Text text;
    private final String head;

    Opening(Text text) {
        this.text = text;
        head = head(text);
    }

    /** The whole file, as it is. */
    Text text() {
        return text;
    }

    /** Whether the first line that is no comment starts so, once it is in lower case. */
    boolean startsWith(String start) {
        return head.startsWith(start);
    }

    /** Whether the first lines hold this word. It is a cheap test to make before {@link #fits}. */
    boolean mentions(String word) {
        return head.contains(word);
    }

    /** Whether the first lines, in lower case and without comments, start as the regular expression says. */
    boolean fits(String pattern) {
        return Pattern.compile(pattern).matcher(head).lookingAt();
    }

    /** The first lines, in lower case and without comments. */
    private static String head(Text text) {
        StringBuilder head = new StringBuilder();
        Lines lines = new Lines(text);
        boolean inComment = false;
        while (head.length() < HEAD && lines.next()) {
            String line = lines.line();
            if (inComment || line.startsWith("/*")) {
                inComment = !line.contains("*/");
                line = inComment ? "" : Lines.trim(line.substring(line.indexOf("*/") + 2));
            }
            if (!line.isEmpty()
                    && !Lines.isComment(line)
                    && !line.equals("c")
                    && !line.startsWith("c ")
                    && !line.startsWith("c\t")) {
                head.append(line, 0, Math.min(line.length(), HEAD)).append('\n');
            }
        }
        return head.toString().toLowerCase(Locale.ROOT);
    }
}
