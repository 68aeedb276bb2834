package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.text.Limits;
import dev.fieldmesh.io.text.Lines;
import dev.fieldmesh.io.text.Text;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads GML: keys, each followed by a word, a string or a list in square brackets. */
final class Gml {
    /** Marks a list whose graphics show no single arrowhead. No file can have this key, as it holds a space. */
    private static final String UNDRAWN = "no arrow";

    private final Text text;
    private final String content;
    private final DeclaredNetwork draft;
    private int at;
    private int line = 1;
    private boolean directed;
    private boolean seenGraph;
    private int firstUndrawn;

    private Gml(Text text, TopologyOptions options) {
        this.text = text;
        content = text.content();
        draft = new DeclaredNetwork(text, options);
    }

    static Topology read(Text text, TopologyOptions options) {
        Gml reader = new Gml(text, options);
        reader.list("", 0);
        if (!reader.seenGraph) {
            throw reader.fault(Message.of("There is no \"graph [\", so this is not GML.")
                    .withRemedy("Give its ", Setting.FORMAT, "."));
        }
        if (reader.directed && reader.firstUndrawn > 0 && reader.content.lastIndexOf("yFiles", 100) >= 0) {
            reader.draft.noteUndrawnArrows(reader.firstUndrawn, "directed 0");
        }
        return reader.draft.build(reader.directed);
    }

    /** Reads a list up to its closing bracket and returns its plain values. */
    private Map<String, String> list(String name, int depth) {
        Limits.requireDepth(depth, text.at(line));
        int opened = line;
        Map<String, String> capitalised = new HashMap<>();
        Map<String, String> values = new HashMap<>();
        for (String token = token(); !token.equals(depth == 0 ? "" : "]"); token = token()) {
            if (token.isEmpty()) {
                throw new BadInputException(
                        text.at(opened),
                        "The list " + Words.quote(name)
                                + " is never closed. Add the missing ], or check that the file is whole.");
            }
            if (!Character.isLetter(token.charAt(0)) && token.charAt(0) != '_') {
                throw fault("Expected a key but found " + Words.quote(token)
                        + ". Check the brackets and quotes before it.");
            }
            String key = token.toLowerCase(Locale.ROOT);
            int start = line;
            String value = token();
            if (value.equals("[")) {
                nested(
                        key,
                        list(key, depth + 1),
                        depth == 0 || (depth == 1 && name.equals("graph")) ? depth : 2,
                        values,
                        start);
            } else if (value.isEmpty() || value.equals("]")) {
                throw fault("The key " + Words.quote(token) + " has no value. Add one.");
            } else if (!token.equals(key)) {
                capitalised.put(key, unquoted(value));
            } else if (values.put(key, unquoted(value)) != null
                    && depth == 2
                    && (key.equals("source") || key.equals("target"))) {
                throw fault("The key " + Words.quote(token) + " is given twice. Remove one.");
            }
        }
        // An attribute such as "ID" or "Source" must not replace the real key.
        capitalised.forEach(values::putIfAbsent);
        return values;
    }

    private void nested(String key, Map<String, String> inner, int level, Map<String, String> outer, int start) {
        if (level == 0 && key.equals("graph")) {
            if (seenGraph) {
                throw new BadInputException(text.at(start), "A second graph starts here. Keep one graph in the file.");
            }
            seenGraph = true;
            directed = draft.isDirected(inner.getOrDefault("directed", "0"), start);
        } else if (level == 1 && key.equals("node")) {
            draft.describe(draft.node(inner.getOrDefault("id", inner.get("label")), start), inner);
            if (inner.containsKey("isgroup")) {
                draft.noteGroup(start);
            }
        } else if (level == 1 && key.equals("edge")) {
            draft.link(inner.get("source"), inner.get("target"), null, start);
            firstUndrawn = firstUndrawn == 0 && inner.containsKey(UNDRAWN) ? start : firstUndrawn;
        } else if (key.equals("node") || key.equals("edge")) {
            throw new BadInputException(
                    text.at(start), "This " + key + " is not directly inside the graph. Check the brackets before it.");
        } else if (key.equals("graphics")) {
            outer.putIfAbsent("x", inner.getOrDefault("x", ""));
            outer.putIfAbsent("y", inner.getOrDefault("y", ""));
            if (!inner.containsKey("arrow") && inner.containsKey("sourcearrow") == inner.containsKey("targetarrow")) {
                outer.put(UNDRAWN, "");
            }
        }
    }

    /** The next bracket, word or string with its quotes; empty at the end. */
    private String token() {
        while (at < content.length() && (Lines.isSpace(content.charAt(at)) || content.charAt(at) == '#')) {
            if (content.charAt(at) == '#') {
                int end = content.indexOf('\n', at);
                at = end < 0 ? content.length() : end;
            } else if (content.charAt(at++) == '\n') {
                line++;
            }
        }
        int start = at;
        if (at == content.length()) {
            return "";
        }
        char first = content.charAt(at++);
        if (first == '"') {
            at = content.indexOf('"', at) + 1;
            if (at == 0) {
                throw fault("A quote opens here and never closes. Close it.");
            }
            for (int i = start; i < at; i++) {
                line += content.charAt(i) == '\n' ? 1 : 0;
            }
        } else if (first != '[' && first != ']') {
            while (at < content.length()
                    && !Lines.isSpace(content.charAt(at))
                    && "[]\"".indexOf(content.charAt(at)) < 0) {
                at++;
            }
        }
        return content.substring(start, at);
    }

    private static String unquoted(String token) {
        String value = token.startsWith("\"") ? token.substring(1, token.length() - 1) : token;
        return value.indexOf('&') < 0 ? value : Entities.decode(value);
    }

    private BadInputException fault(String message) {
        return fault(Message.of(message));
    }

    private BadInputException fault(Message message) {
        return new BadInputException(text.at(line), message);
    }

    /** The character entities that GML borrows from HTML. */
    private static final class Entities {
        private static final Pattern ENTITY = Pattern.compile(
                "&(?:#(\\d{1,6})|#[xX](\\p{XDigit}{1,5})|(quot|amp|lt|gt|apos)|([A-Za-z])(grave|acute|circ|tilde|uml|ring|cedil));");
        private static final Map<String, Integer> NAMED = Map.ofEntries(
                Map.entry("quot", 0x22),
                Map.entry("amp", 0x26),
                Map.entry("lt", 0x3C),
                Map.entry("gt", 0x3E),
                Map.entry("apos", 0x27),
                Map.entry("grave", 0x300),
                Map.entry("acute", 0x301),
                Map.entry("circ", 0x302),
                Map.entry("tilde", 0x303),
                Map.entry("uml", 0x308),
                Map.entry("ring", 0x30A),
                Map.entry("cedil", 0x327));

        static String decode(String value) {
            return ENTITY.matcher(value).replaceAll(found -> {
                if (found.group(4) != null) {
                    return Normalizer.normalize(
                            found.group(4) + Character.toString(NAMED.getOrDefault(found.group(5), 0)),
                            Normalizer.Form.NFC);
                }
                int code = found.group(3) != null
                        ? NAMED.getOrDefault(found.group(3), 0)
                        : found.group(1) != null
                                ? Integer.parseInt(found.group(1))
                                : Integer.parseInt(found.group(2), 16);
                return Matcher.quoteReplacement(Character.toString(code));
            });
        }
    }

    /** This format's entry in {@link TopologyFormat}. */
    static final class Format implements FormatReader {
        @Override
        public Topology read(Text text, TopologyOptions options) {
            return Gml.read(text, options);
        }

        @Override
        public boolean recognises(Opening opening) {
            return opening.mentions("graph")
                    && opening.fits("([a-z_]+[ \\t]+(\"[^\"]*\"|\\S+)\\s+){0,20}?graph\\s*\\[");
        }

        @Override
        public Evidence evidence() {
            return Evidence.RESEMBLANCE;
        }

        @Override
        public List<String> endings() {
            return List.of("gml");
        }
    }
}
