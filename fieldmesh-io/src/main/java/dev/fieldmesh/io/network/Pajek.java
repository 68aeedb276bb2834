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
import java.util.Set;

/** Reads a Pajek network. All its relations are merged. */
final class Pajek {
    private static final Set<String> LINK_SECTIONS = Set.of("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix");
    private static final Set<String> OTHER_OBJECTS =
            Set.of("*partition", "*vector", "*permutation", "*cluster", "*hierarchy");

    private final Lines lines;
    private final TopologyOptions options;
    private final TopologyBuilder builder;
    /** In a two-mode network, the number of agents of the first kind, which are a matrix's rows. */
    private final int firstMode;

    private String section = "*vertices";
    private long entry;

    private Pajek(Lines lines, TopologyOptions options) {
        this.lines = lines;
        this.options = options;
        List<String> words = lines.words();
        builder = Numbered.builder(words.size() > 1 ? words.get(1) : "", lines.location());
        firstMode =
                words.size() > 2 && Numbers.whole(words.get(2)) > 0 ? Numbered.agent(words, 2, builder, lines) + 1 : 0;
    }

    static Topology read(Text text, TopologyOptions options) {
        Lines lines = new Lines(text);
        while (lines.next()
                && (Lines.isComment(lines.line())
                        || lines.line().regionMatches(true, 0, "*network", 0, 8)
                        || isVertices(lines))) {
            if (isVertices(lines)) {
                return new Pajek(lines, options).body();
            }
        }
        throw new BadInputException(
                lines.location(),
                Message.of("A Pajek file starts with *Vertices and their number.")
                        .withRemedy("Add that, or give another ", Setting.FORMAT, "."));
    }

    private static boolean isVertices(Lines lines) {
        return lines.line().regionMatches(true, 0, "*vertices", 0, 9);
    }

    private Topology body() {
        while (lines.next()) {
            List<String> words = Lines.isComment(lines.line()) ? List.of() : lines.words();
            if (lines.line().startsWith("*")) {
                open(words.get(0).toLowerCase(Locale.ROOT));
            } else if (!words.isEmpty() && section.equals("*vertices")) {
                vertex(words);
            } else if (!words.isEmpty() && section.equals("*matrix")) {
                words.forEach(this::matrixEntry);
            } else if (!words.isEmpty() && LINK_SECTIONS.contains(section)) {
                // "3: 1 2" is a link of relation 3.
                int start = words.get(0).endsWith(":") ? 1 : 0;
                int from = Numbered.agent(words, start, builder, lines);
                for (int end = start + 1; end < (section.endsWith("list") ? words.size() : start + 2); end++) {
                    builder.link(
                            from,
                            Numbered.agent(words, end, builder, lines),
                            options.directed || section.startsWith("*arcs"));
                }
            }
        }
        requireWholeMatrix();
        return builder.build();
    }

    private void open(String name) {
        requireWholeMatrix();
        boolean ofOtherObject = name.equals("*vertices") && OTHER_OBJECTS.contains(section);
        if (!ofOtherObject && !LINK_SECTIONS.contains(name) && !OTHER_OBJECTS.contains(name)) {
            throw new BadInputException(
                    lines.location(),
                    "The section " + Words.quote(lines.line())
                            + " cannot be read. Keep one network, with *Vertices and then *Edges, *Arcs, their lists or *Matrix.");
        }
        section = ofOtherObject ? section : name;
        entry = 0;
    }

    private void vertex(List<String> words) {
        int agent = Numbered.agent(words, 0, builder, lines);
        if (words.size() > 1 && words.get(1).startsWith("\"")) {
            builder.label(agent, Lines.trim(lines.line().substring(lines.line().indexOf('"') + 1)));
        } else if (words.size() > 1) {
            builder.label(agent, words.get(1));
            if (words.size() > 3) {
                // On Pajek's canvas y grows downward.
                builder.position(agent, Numbers.approximate(words.get(2)), -Numbers.approximate(words.get(3)));
            }
        }
    }

    private void matrixEntry(String word) {
        if (!Numbers.isNumber(word) || entry == matrixSize()) {
            throw new BadInputException(
                    lines.location(),
                    Words.quote(word) + " is not one of the " + matrixSize() + " numbers of the matrix. Correct it.");
        }
        int columns = builder.size() - firstMode;
        if (!Numbers.isZero(word)) {
            builder.link(
                    (int) (entry / columns), firstMode + (int) (entry % columns), firstMode == 0 || options.directed);
        }
        entry++;
    }

    private long matrixSize() {
        return (long) (firstMode == 0 ? builder.size() : firstMode) * (builder.size() - firstMode);
    }

    private void requireWholeMatrix() {
        if (section.equals("*matrix") && entry < matrixSize()) {
            throw new BadInputException(
                    lines.location(),
                    "The matrix ends after " + entry + " of its " + matrixSize()
                            + " numbers. Check that the file is whole.");
        }
    }

    /** This format's entry in {@link TopologyFormat}. */
    static final class Format implements FormatReader {
        @Override
        public Topology read(Text text, TopologyOptions options) {
            return Pajek.read(text, options);
        }

        @Override
        public boolean recognises(Opening opening) {
            return opening.startsWith("*vertices") || opening.startsWith("*network");
        }

        @Override
        public List<String> endings() {
            return List.of("paj");
        }
    }
}
