package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Lines;
import dev.fieldmesh.io.text.SkippedLines;
import dev.fieldmesh.io.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads who measured whom from a g2o or TORO pose graph, in 2D or 3D. */
final class PoseLinks {
    private PoseLinks() {}

    static Topology read(Text text, TopologyOptions options) {
        DeclaredNetwork draft = new DeclaredNetwork(text, options);
        Lines lines = new Lines(text);
        SkippedLines skipped = new SkippedLines();
        while (lines.next()) {
            if (Lines.isComment(lines.line())) {
                continue;
            }
            List<String> words = lines.words();
            String tag = words.get(0).toUpperCase(Locale.ROOT);
            boolean numbered = words.size() >= 3 && Numbers.whole(words.get(1)) >= 0;
            if (tag.contains("PRIOR")
                    || tag.equals("FIX")
                    || tag.startsWith("PARAMS_")
                    || tag.startsWith("ROBOTLASER")) {
                continue;
            }
            if (tag.startsWith("VERTEX") && numbered) {
                draft.describe(
                        draft.node(words.get(1), lines.number()),
                        words.size() > 3 ? Map.of("x", words.get(2), "y", words.get(3)) : Map.of());
            } else if (tag.startsWith("EDGE") && numbered && Numbers.whole(words.get(2)) >= 0) {
                draft.link(words.get(1), words.get(2), null, lines.number());
            } else if (!tag.startsWith("VERTEX")
                    && !tag.startsWith("EDGE")
                    && numbered
                    && words.get(0).matches("[A-Z][A-Z\\d_:]+")) {
                skipped.add(lines);
            } else {
                throw new BadInputException(
                        lines.location(),
                        Message.of(Words.quote(lines.line())
                                        + " is neither a VERTEX with its number nor an EDGE with two.")
                                .withRemedy("Correct the line, or give another ", Setting.FORMAT, "."));
            }
        }
        skipped.note(options.notes);
        return draft.build(false);
    }

    /** This format's entry in {@link TopologyFormat}. */
    static final class Format implements FormatReader {
        @Override
        public Topology read(Text text, TopologyOptions options) {
            return PoseLinks.read(text, options);
        }

        @Override
        public boolean recognises(Opening opening) {
            return (opening.mentions("vertex") || opening.mentions("edge"))
                    && opening.fits("((params_|fix ).*\n){0,20}(vertex|edge)(_[\\w:]+|[23])?([ \\t]+[-+\\d.e]+){3}");
        }

        @Override
        public Evidence evidence() {
            return Evidence.RESEMBLANCE;
        }

        @Override
        public List<String> endings() {
            return List.of("g2o");
        }

        @Override
        public List<String> otherNames() {
            return List.of("toro");
        }
    }
}
