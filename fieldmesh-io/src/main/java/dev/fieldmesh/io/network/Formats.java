package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.NameIndex;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.text.Dialect;
import dev.fieldmesh.io.text.ForeignFormats;
import dev.fieldmesh.io.text.Literal;
import dev.fieldmesh.io.text.Table;
import dev.fieldmesh.io.text.Tabular;
import dev.fieldmesh.io.text.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a network's format from its first lines, and failing that from its name. */
final class Formats {
    /** The sort is stable, so the order of the constants decides between equal evidence. */
    private static final List<TopologyFormat> BY_EVIDENCE = Stream.of(TopologyFormat.values())
            .sorted(Comparator.comparing(format -> format.reader().evidence()))
            .toList();

    private Formats() {}

    /** Returns null for a table, whose kind is found from its cells. */
    static @Nullable TopologyFormat detect(Text text, TopologyOptions options) {
        if (text.isSheet() || Literal.matchesAndIsNoJson(text)) {
            return null;
        }
        if (text.firstCharacter() == '<') {
            return xml(text);
        }
        Opening opening = new Opening(text);
        TopologyFormat format = first(reader -> reader.recognises(opening)).orElse(null);
        if (format == TopologyFormat.JSON) {
            return Tabular.isJson(text, options.dialect) ? format : null;
        }
        if (format == null) {
            format = first(reader -> reader.endings().contains(extension(text.name())))
                    .orElse(null);
        } else if (format != TopologyFormat.ADJACENCY_LIST) {
            return format;
        }
        // What the user says of a table beats the file's name.
        boolean overruled = !options.linkColumns.isEmpty()
                || options.radioRange != null
                || (format != TopologyFormat.ADJACENCY_LIST && !options.dialect.equals(Dialect.DETECT));
        return overruled ? null : format;
    }

    /** Refuses the formats that are not read, but would pass for a list of links with other agents. */
    static void refuseTableLookalikes(Table table) {
        Text text = table.text();
        String first = table.rows() == 0 ? "" : table.cell(0, 0).toLowerCase(Locale.ROOT);
        String format = extension(text.name());
        if (first.startsWith("nodedef>")) {
            format = "gdf";
        } else if (first.equals("leda.graph")) {
            format = "leda";
        } else if (listsNodesFirst(table)) {
            format = "tgf";
        }
        if (Set.of("gdf", "leda", "lgl", "sif", "tgf").contains(format)) {
            throw new BadInputException(
                    text.at(0),
                    Message.of("This looks like the format " + format.toUpperCase(Locale.ROOT) + ", which is not read.")
                            .withRemedy(
                                    "Export the network as GraphML or GML. If it is a list of links, give ",
                                    Setting.LINK_COLUMNS,
                                    "."));
        }
    }

    /** Whether a lone # follows rows that each declare a node, and the row after it links two of them. */
    private static boolean listsNodesFirst(Table table) {
        String content = table.text().content();
        int mark = content.indexOf("\n#\n");
        if (mark < 0 || content.indexOf('#') != mark + 1) {
            return false;
        }
        long line = content.chars().limit(mark + 1).filter(c -> c == '\n').count();
        NameIndex nodes = new NameIndex();
        int row = 0;
        for (; row < table.rows() && table.line(row) <= line; row++) {
            nodes.intern(table.cell(row, 0));
        }
        return row < table.rows()
                && nodes.size() == row
                && nodes.find(table.cell(row, 0)) >= 0
                && nodes.find(table.cell(row, 1)) >= 0;
    }

    private static TopologyFormat xml(Text text) {
        if (Stream.of("graphml", "gexf", "network")
                .noneMatch(root -> text.content().contains(root))) {
            ForeignFormats.refuseText(text);
        }
        Xml xml = new Xml(text);
        String root = xml.nextWithin(0) ? xml.name() : "";
        return first(reader -> reader.xmlRoots().contains(root))
                .orElseThrow(() -> new BadInputException(
                        text.at(xml.line()),
                        "XML that starts with " + Words.quote(root)
                                + " is not GraphML, GEXF or SNDlib. Export the network as one of those."));
    }

    private static Optional<TopologyFormat> first(Predicate<FormatReader> test) {
        return BY_EVIDENCE.stream().filter(format -> test.test(format.reader())).findFirst();
    }

    private static String extension(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        String unpacked = lower.endsWith(".gz") ? lower.substring(0, lower.length() - 3) : lower;
        return unpacked.contains(".") ? unpacked.substring(unpacked.lastIndexOf('.') + 1) : "";
    }
}
