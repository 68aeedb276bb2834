package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.NameIndex;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.text.JsonTree;
import dev.fieldmesh.io.text.Lines;
import dev.fieldmesh.io.text.Literal;
import dev.fieldmesh.io.text.MatrixMarket;
import dev.fieldmesh.io.text.Table;
import dev.fieldmesh.io.text.Text;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a network's format from its first lines, and failing that from its name. */
final class Formats {
    private static final int HEAD = 1 << 13;

    private Formats() {}

    /** Returns null for a table, whose kind is found from its cells. */
    static @Nullable TopologyFormat detect(Text text) {
        if (text.isSheet() || Literal.matchesAndIsNoJson(text)) {
            return null;
        }
        if (MatrixMarket.matches(text)) {
            return TopologyFormat.MTX;
        }
        if (Graph6.matches(text)) {
            return TopologyFormat.GRAPH6;
        }
        if (text.firstCharacter() == '<') {
            return xml(text);
        }
        if (JsonTree.matches(text)) {
            return TopologyFormat.JSON;
        }
        TopologyFormat format = byContent(head(text));
        return format == null ? byName(text.name()) : format;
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
        Xml xml = new Xml(text);
        String root = xml.nextWithin(0) ? xml.name() : "";
        return switch (root) {
            case "graphml" -> TopologyFormat.GRAPHML;
            case "gexf" -> TopologyFormat.GEXF;
            case "network" -> TopologyFormat.SNDLIB;
            default ->
                throw new BadInputException(
                        text.at(xml.line()),
                        "XML that starts with " + Words.quote(root)
                                + " is not GraphML, GEXF or SNDlib. Export the network as one of those.");
        };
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

    private static @Nullable TopologyFormat byContent(String head) {
        if (head.startsWith("?sndlib") || head.startsWith("nodes (")) {
            return TopologyFormat.SNDLIB;
        }
        if (head.startsWith("*vertices") || head.startsWith("*network")) {
            return TopologyFormat.PAJEK;
        }
        if (head.startsWith("p") && opens("p\\s+[a-z]+[ \\t]+\\d+[ \\t]+\\d+", head)) {
            return TopologyFormat.DIMACS;
        }
        if (head.contains("graph")
                && opens("(strict\\s+)?(di)?graph\\s*+(\"[^\"]*\"|[^\\s{\\[,;]+)?\\s*+(//.*\\s*)?\\{", head)) {
            return TopologyFormat.DOT;
        }
        if (head.contains("graph") && opens("([a-z_]+[ \\t]+(\"[^\"]*\"|\\S+)\\s+){0,20}?graph\\s*\\[", head)) {
            return TopologyFormat.GML;
        }
        boolean poses = (head.contains("vertex") || head.contains("edge"))
                && opens("((params_|fix ).*\n){0,20}(vertex|edge)(_[\\w:]+|[23])?([ \\t]+[-+\\d.e]+){3}", head);
        return poses ? TopologyFormat.G2O : null;
    }

    private static boolean opens(String pattern, String head) {
        return Pattern.compile(pattern).matcher(head).lookingAt();
    }

    private static String extension(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        String unpacked = lower.endsWith(".gz") ? lower.substring(0, lower.length() - 3) : lower;
        return unpacked.contains(".") ? unpacked.substring(unpacked.lastIndexOf('.') + 1) : "";
    }

    private static @Nullable TopologyFormat byName(String name) {
        return switch (extension(name)) {
            case "graphml" -> TopologyFormat.GRAPHML;
            case "gexf" -> TopologyFormat.GEXF;
            case "gml" -> TopologyFormat.GML;
            case "dot", "gv" -> TopologyFormat.DOT;
            case "json" -> TopologyFormat.JSON;
            case "paj" -> TopologyFormat.PAJEK;
            case "gr", "col", "dimacs" -> TopologyFormat.DIMACS;
            case "g6", "s6", "d6" -> TopologyFormat.GRAPH6;
            case "mtx" -> TopologyFormat.MTX;
            case "g2o" -> TopologyFormat.G2O;
            case "adjlist" -> TopologyFormat.ADJACENCY_LIST;
            default -> null;
        };
    }
}
