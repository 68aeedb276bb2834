package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Lines;
import dev.fieldmesh.io.text.Text;
import java.util.List;
import java.util.Locale;

/** Reads the DIMACS formats: one-way "a" lines, two-way "e" lines, and the bare pairs of PACE. */
final class Dimacs {
    private Dimacs() {}

    static Topology read(Text text, TopologyOptions options) {
        Lines lines = new Lines(text);
        TopologyBuilder builder = null;
        long declared = 0;
        long links = 0;
        while (lines.next()) {
            List<String> words = lines.words();
            String kind = words.isEmpty() || Lines.isComment(lines.line())
                    ? "c"
                    : words.get(0).toLowerCase(Locale.ROOT);
            boolean bare = Numbers.whole(kind) >= 0;
            if (kind.equals("p") && builder == null && words.size() >= 4) {
                builder = Numbered.builder(words.get(2), lines.location());
                declared = Numbers.whole(words.get(3));
            } else if (builder != null && (bare || kind.equals("a") || kind.equals("e"))) {
                int start = bare ? 0 : 1;
                builder.link(
                        Numbered.agent(words, start, builder, lines),
                        Numbered.agent(words, start + 1, builder, lines),
                        options.directed || kind.equals("a"));
                links++;
            } else if (!List.of("c", "n", "v", "d", "x").contains(kind)) {
                throw new BadInputException(
                        lines.location(),
                        Message.of(
                                        Words.quote(lines.line())
                                                + " does not belong here in a DIMACS file, which has one line \"p KIND AGENTS LINKS\" and then its links.")
                                .withRemedy("Correct it, or give another ", Setting.FORMAT, "."));
            }
        }
        if (builder == null) {
            throw new BadInputException(Message.of("There is no line \"p KIND AGENTS LINKS\".")
                    .withRemedy("Add it, or give another ", Setting.FORMAT, "."));
        }
        // Many colouring benchmarks count each link twice, or list it twice.
        if (links != declared && 2 * links != declared && links != 2 * declared) {
            throw new BadInputException("The p line declares " + Words.count(declared, "link") + ", but the file holds "
                    + Words.number(links) + ". Check that it is whole, or correct the p line.");
        }
        return builder.build();
    }

    /** This format's entry in {@link TopologyFormat}. */
    static final class Format implements FormatReader {
        @Override
        public Topology read(Text text, TopologyOptions options) {
            return Dimacs.read(text, options);
        }

        @Override
        public boolean recognises(Opening opening) {
            return opening.startsWith("p") && opening.fits("p\\s+[a-z]+[ \\t]+\\d+[ \\t]+\\d+");
        }

        @Override
        public List<String> endings() {
            return List.of("gr", "col", "dimacs");
        }
    }
}
