package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.text.Lines;
import dev.fieldmesh.io.text.Text;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads SNDlib's native and XML formats. Demands look like links, but are not. */
final class SndLib {
    private SndLib() {}

    static Topology read(Text text, TopologyOptions options) {
        DeclaredNetwork draft = new DeclaredNetwork(text, options);
        if (text.firstCharacter() == '<') {
            xml(new Xml(text), draft);
        } else {
            sections(new Lines(text), draft);
        }
        return draft.build(false);
    }

    private static void xml(Xml xml, DeclaredNetwork draft) {
        while (xml.nextWithin(0)) {
            boolean isNode = xml.name().equals("node");
            if (isNode || xml.name().equals("link")) {
                int line = xml.line();
                int node = isNode ? draft.node(xml.attribute("id"), line) : -1;
                Map<String, String> parts = new HashMap<>();
                for (int depth = xml.depth(); xml.nextWithin(depth); ) {
                    if (Set.of("x", "y", "source", "target").contains(xml.name())) {
                        parts.put(xml.name(), xml.text());
                    }
                }
                if (isNode) {
                    draft.describe(node, parts);
                } else {
                    draft.link(parts.get("source"), parts.get("target"), null, line);
                }
            }
        }
    }

    private static void sections(Lines lines, DeclaredNetwork draft) {
        String section = "";
        int depth = 0;
        while (lines.next()) {
            if (lines.line().startsWith("?") || lines.line().startsWith("#")) {
                continue;
            }
            List<String> words = Lines.words(lines.line().replace("(", " ( ").replace(")", " ) "), 1);
            boolean paired = words.size() >= 5
                    && words.get(1).equals("(")
                    && words.get(4).equals(")");
            boolean entry = depth == 1 && !words.equals(List.of(")"));
            if (depth == 0
                    && (words.equals(List.of(words.get(0), "(")) || words.equals(List.of(words.get(0), "(", ")")))) {
                section = words.get(0).toUpperCase(Locale.ROOT);
            } else if (entry && section.equals("NODES") && (paired ? words.size() == 5 : words.size() == 1)) {
                draft.describe(
                        draft.node(words.get(0), lines.number()),
                        paired ? Map.of("x", words.get(2), "y", words.get(3)) : Map.of());
            } else if (entry && section.equals("LINKS") && paired) {
                draft.link(words.get(2), words.get(3), null, lines.number());
            } else if (depth <= 0 || (entry && (section.equals("NODES") || section.equals("LINKS")))) {
                throw new BadInputException(
                        lines.location(),
                        Words.quote(lines.line())
                                + " is no section, node or link of SNDlib. Write one to a line, as in NODES (, NAME ( X Y ) and ID ( FROM TO ).");
            }
            depth += Collections.frequency(words, "(") - Collections.frequency(words, ")");
        }
        if (depth != 0) {
            throw new BadInputException(
                    lines.location(),
                    "The brackets of the section " + Words.quote(section)
                            + " do not match. Check that the file is whole.");
        }
    }

    /** This format's entry in {@link TopologyFormat}. */
    static final class Format implements FormatReader {
        @Override
        public Topology read(Text text, TopologyOptions options) {
            return SndLib.read(text, options);
        }

        @Override
        public boolean recognises(Opening opening) {
            return opening.startsWith("?sndlib") || opening.startsWith("nodes (");
        }

        @Override
        public List<String> xmlRoots() {
            return List.of("network");
        }
    }
}
