package dev.fieldmesh.cli.page;

import dev.fieldmesh.io.support.Phrases;
import java.util.List;

/** Markup around text that is never markup itself. */
final class Html {
    private Html() {}

    static String element(String tag, String text) {
        return "<" + tag + ">" + escaped(text) + "</" + tag + ">\n";
    }

    static String paragraph(String style, String text) {
        return "<p class=\"" + style + "\">" + escaped(text) + "</p>\n";
    }

    /** The first row holds the headings. */
    static String table(List<List<String>> rows) {
        StringBuilder table = new StringBuilder("<div class=\"scroll\" tabindex=\"0\"><table>");
        for (int row = 0; row < rows.size(); row++) {
            table.append("<tr>");
            for (int column = 0; column < rows.get(row).size(); column++) {
                String heading = rows.get(0).get(column);
                // A narrow screen sets each cell below its own heading.
                table.append(
                        row == 0
                                ? element("th", heading)
                                : "<td data-heading=\"" + escaped(heading) + "\">"
                                        + escaped(rows.get(row).get(column)) + "</td>");
            }
            table.append("</tr>");
        }
        return table.append("</table></div>\n").toString();
    }

    private static String escaped(String text) {
        return Phrases.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
