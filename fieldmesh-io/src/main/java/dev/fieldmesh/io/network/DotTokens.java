package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.text.Lines;
import dev.fieldmesh.io.text.Text;

/** Cuts Graphviz's DOT language into ids and symbols. */
final class DotTokens {
    private final Text text;
    private final String content;
    private int at;
    private int line = 1;
    private String token = "";
    private boolean id;
    private boolean quoted;

    DotTokens(Text text) {
        this.text = text;
        content = text.content();
        advance();
    }

    int line() {
        return line;
    }

    boolean atId() {
        return id;
    }

    boolean atEnd() {
        return !id && token.isEmpty();
    }

    /** Whether the present token is this symbol or keyword. */
    boolean at(String word) {
        return !quoted && token.equalsIgnoreCase(word);
    }

    boolean accept(String word) {
        boolean found = at(word);
        if (found) {
            advance();
        }
        return found;
    }

    void expect(String word) {
        if (!accept(word)) {
            throw unexpected(word);
        }
    }

    String id() {
        if (!id) {
            throw unexpected("a name");
        }
        StringBuilder result = new StringBuilder(token);
        advance();
        while (accept("+")) {
            if (!quoted) {
                throw unexpected("a quoted text");
            }
            result.append(token);
            advance();
        }
        return result.toString();
    }

    BadInputException unexpected(String wanted) {
        return new BadInputException(
                text.at(line),
                "Expected " + wanted + " but found " + (atEnd() ? "the end of the file" : Words.quote(token))
                        + ". Correct the DOT; names with other signs than letters, digits and _ need quotes.");
    }

    private void advance() {
        skipSpacesAndComments();
        int start = at;
        char first = at < content.length() ? content.charAt(at) : ' ';
        quoted = first == '"' || first == '<';
        boolean arrow = content.startsWith("--", at) || content.startsWith("->", at);
        boolean negative = first == '-' && !arrow && at > 0 && !isIdPart(at - 1) && isIdPart(at + 1);
        id = quoted || negative || isIdPart(at);
        if (quoted) {
            token = first == '"' ? string() : html();
            return;
        }
        at = Math.min(content.length(), at + (arrow ? 2 : 1));
        while (id && isIdPart(at)) {
            at++;
        }
        token = content.substring(start, at);
    }

    private boolean isIdPart(int index) {
        char c = index < content.length() ? content.charAt(index) : ' ';
        return Character.isLetterOrDigit(c) || c == '_' || c == '.' || (c >= 0x80 && !Lines.isSpace(c));
    }

    private String string() {
        StringBuilder value = new StringBuilder();
        int end = at + 1;
        for (; end < content.length() && content.charAt(end) != '"'; end++) {
            if (content.startsWith("\\\n", end)) {
                end++;
            } else if (content.startsWith("\\\\", end)) {
                // Graphviz keeps both in an id. They are a pair only in that the second escapes nothing.
                value.append('\\').append(content.charAt(++end));
            } else if (content.startsWith("\\\"", end)) {
                value.append(content.charAt(++end));
            } else {
                value.append(content.charAt(end));
            }
        }
        moveTo(end + 1, "quote");
        return value.toString();
    }

    private String html() {
        int start = at + 1;
        int end = start;
        for (int depth = 1; depth > 0 && end <= content.length(); end++) {
            depth += content.startsWith("<", end) ? 1 : content.startsWith(">", end) ? -1 : 0;
        }
        moveTo(end, "<");
        return content.substring(start, end - 1);
    }

    private void skipSpacesAndComments() {
        while (at < content.length()) {
            if (content.startsWith("/*", at)) {
                int end = content.indexOf("*/", at + 2);
                moveTo(end < 0 ? Integer.MAX_VALUE : end + 2, "comment");
            } else if (content.startsWith("//", at) || (content.charAt(at) == '#' && (at == 0 || !isIdPart(at - 1)))) {
                int end = content.indexOf('\n', at);
                at = end < 0 ? content.length() : end;
            } else if (Lines.isSpace(content.charAt(at))) {
                moveTo(at + 1, "");
            } else {
                return;
            }
        }
    }

    private void moveTo(int end, String opened) {
        if (end > content.length()) {
            throw new BadInputException(text.at(line), "A " + opened + " opens here and never closes. Close it.");
        }
        for (; at < end; at++) {
            line += content.charAt(at) == '\n' ? 1 : 0;
        }
    }
}
