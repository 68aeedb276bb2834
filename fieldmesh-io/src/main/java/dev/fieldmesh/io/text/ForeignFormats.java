package dev.fieldmesh.io.text;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Calls a file that is not read by its name, and says what to export in its place. */
public final class ForeignFormats {
    private static final int HEAD = 600;
    private static final String AS_CSV = "Export it as CSV.";
    private static final String UNPACK = "Unpack it; of archives only gzip is read.";
    private static final String AS_SHEET = "Save it as xlsx or CSV.";
    private static final String AS_NETWORK = "Export the network as DOT, GraphML or a list of links.";
    private static final String FROM_PYTHON =
            "Write a table with to_csv, a network with write_graphml, or other values with json.dump.";

    /** {@code opening} is a regular expression for the start of the file, and {@code starts} lists its first characters. */
    private record Format(String starts, String opening, String name, String remedy) {}

    private static final List<Format> BINARY = List.of(
            new Format("P", "PK\3\4.*opendocument\\.spreadsheet", "an OpenDocument spreadsheet (ods)", AS_SHEET),
            new Format("P", "PK\3\4.*opendocument\\.", "an OpenDocument file that is no spreadsheet", AS_CSV),
            new Format(
                    "P",
                    "PK\3\4.{26}[^\0]{1,100}\\.npy",
                    "a NumPy or SciPy archive (npz)",
                    "Write it with numpy.savetxt or scipy.io.mmwrite."),
            new Format("P", "PK\3\4.{26}(Index|Data)/", "an Apple Numbers document", AS_SHEET),
            new Format("P", "PAR1\u0015", "a Parquet file", AS_CSV),
            new Format("\u00D0", "\u00D0\u00CF\u0011\u00E0", "an old or password-protected Excel file (xls)", AS_SHEET),
            new Format("A", "ARROW1\0", "an Arrow or Feather file", AS_CSV),
            new Format("O", "ORC[\0-\b\n\u0011].*\0|Obj\1", "an ORC or Avro file", AS_CSV),
            new Format("\u0089", "\u0089HDF", "an HDF5 or netCDF file", AS_CSV),
            new Format("C", "CDF[\1\2\5]", "a netCDF file", AS_CSV),
            new Format("\u0093", "\u0093NUMPY", "a NumPy array (npy)", "Write it with numpy.savetxt."),
            new Format("\u0080", "\u0080[\2-\5]", "a Python pickle", FROM_PYTHON),
            new Format(
                    "M",
                    "MATLAB \\d\\.\\d MAT-file",
                    "a MATLAB file (mat)",
                    "Write it with writematrix or writetable."),
            new Format(
                    "XR", "X\n\0\0\0|RD[XA][23]\n", "a file of R objects (rds or RData)", "Write it with write.csv."),
            new Format("S", "SQLite format 3\0", "an SQLite database", "Export the table as CSV."),
            new Format("<qrs", "<stata_dta>|[qrs][\1\2]\1\0", "a Stata file (dta)", AS_CSV),
            new Format("$", "\\$FL[23]@", "an SPSS file (sav)", AS_CSV),
            new Format("\"", "\"TOB[123]\",", "a Campbell logger's binary table (TOB)", "Convert it to TOA5."),
            new Format("#", "#ROSBAG V", "a ROS bag", AS_CSV),
            new Format("%", "%PDF-\\d", "a PDF document", "Export the data behind it as CSV."),
            new Format(
                    "\u0089\u00FF", "\u0089PNG|\u00FF\u00D8\u00FF", "a picture", "Export the data behind it as CSV."),
            new Format("B", "BZh\\d1AY", "a bzip2 archive", UNPACK),
            new Format("\u00FD", "\u00FD7zXZ", "an xz archive", UNPACK),
            new Format("(", "\\(\u00B5/\u00FD", "a Zstandard archive", UNPACK),
            new Format("7R", "7z\u00BC\u00AF|Rar!\u001A", "a 7z or RAR archive", UNPACK));

    private static final List<Format> TEXT = List.of(
            new Format(
                    "<",
                    "(?i)(<\\?xml[^>]*>\\s*)?<(!doctype html|html|table|div|style)\\b",
                    "a web page (HTML)",
                    "Export the table as CSV."),
            new Format(
                    "<",
                    ".*(<office:document|urn:schemas-microsoft-com:office:spreadsheet)",
                    "a spreadsheet in XML (fods or Excel 2003)",
                    AS_SHEET),
            new Format("<", ".*<svg\\b", "a picture (SVG)", "Export the data behind it as CSV or DOT."),
            new Format("\\", "\\\\(begin\\{|documentclass)", "LaTeX", "Export the table as CSV."),
            new Format("{", "\\{\\\\rtf", "a document in RTF", AS_CSV),
            new Format("I", "ID;P[A-Z0-9]*(;\\w+)*\n[BCFPO];", "a SYLK spreadsheet", AS_SHEET),
            new Format("T", "TABLE\n0,1\n", "a DIF spreadsheet", AS_SHEET),
            new Format("@'", "('[^\n]*\n\\s*)*@startuml", "a PlantUML diagram", AS_NETWORK),
            new Format(
                    "gf-%",
                    "(---\n.*?\n---\n)?(\\s*%%[^\n]*\n)*\\s*((graph|flowchart) (TD|TB|BT|LR|RL)(;|\\s*\n)|flowchart\n)",
                    "a Mermaid diagram",
                    AS_NETWORK),
            new Format(
                    "f%",
                    "(%[^\n]*\n\\s*)*function\\s+(mpc|\\[baseMVA[^]]*])\\s*=",
                    "a MATPOWER case",
                    "Write its links with writematrix(mpc.branch(:, 1:2), 'links.csv')."),
            new Format(
                    "I",
                    "IGRAPH \\w* ?[DU][-N][-W][-B] ",
                    "igraph's printed summary",
                    "Write the network with write_graph, as GraphML."),
            new Format("s", "structure\\((list|c)\\(", "R source, as dput writes it", "Write it with write.csv."),
            new Format("@%", "(?i)(%[^\n]*\n\\s*)*@relation\\s", "a Weka file (ARFF)", AS_CSV),
            new Format("-%", "%YAML|(---\n)?- [\\w\"']+:\\s", "YAML", "Convert it to JSON."),
            new Format(
                    "{[",
                    "[\\[{(\\s]+('[^'\n]*'[:,]|\\d+: )|\\[\\(+[-\\d]|\\{\\(",
                    "a value as Python prints it",
                    FROM_PYTHON),
            new Format(
                    "(<",
                    "\\(\\d+, \\d+\\)\t-?[\\d.]+(\n|$)|<[\\w ]*[sS]parse",
                    "a sparse matrix as SciPy prints it",
                    "Write it with scipy.io.mmwrite."),
            new Format(
                    ">:&",
                    ">>(sparse|digraph)6<<|[:&][?-~]{2,}(\n|$)",
                    "sparse6 or digraph6",
                    "Convert it with nauty's copyg -g, or export the network as GraphML."),
            new Format("<", "<\\?xml|<\\w+>\\s*<.*</", "XML", "Export a table as CSV, and a network as GraphML."));

    /** These start with any word, so they are tried on a file that has their sign in its head. */
    private static final List<Format> BY_SIGN = List.of(
            new Format(
                    "=",
                    "[\\w.-]+(,[\\w.-]+=[^ ,\n]+)+ [\\w.-]+=[^ \n]+( \\d+)?(\n|$)",
                    "InfluxDB's line protocol",
                    "Export the result of a query as CSV."),
            new Format("{", "(#[^\n]*\n)*[\\w:]+\\{\\w+=\"[^\n]*\\} \\S+", "Prometheus's text format", AS_CSV),
            new Format(":", "(---\n)?(nodes|edges|links):\n\\s*- ", "YAML", "Convert it to JSON."));

    private ForeignFormats() {}

    static void refuseBinary(String name, byte[] bytes) {
        String head = new String(bytes, 0, Math.min(bytes.length, HEAD), StandardCharsets.ISO_8859_1);
        Location place = new Location(name, 0);
        if (head.startsWith("ustar", 257) && head.indexOf('\0') >= 0) {
            throw new BadInputException(place, "This is a tar archive, which is not read. " + UNPACK);
        }
        refuse(BINARY, head, format -> !head.isEmpty() && format.starts().indexOf(head.charAt(0)) >= 0, place);
    }

    /** Refuses text in a format that would otherwise pass for a table, or for faulty JSON. */
    public static void refuseText(Text text) {
        String head = text.content()
                .substring(0, Math.min(text.content().length(), HEAD))
                .stripLeading();
        refuse(TEXT, head, format -> format.starts().indexOf(text.firstCharacter()) >= 0, text.at(0));
        refuse(BY_SIGN, head, format -> head.contains(format.starts()), text.at(0));
    }

    /** {@code possible} spares most files the cost of compiling the patterns. */
    private static void refuse(List<Format> formats, String head, Predicate<Format> possible, Location place) {
        for (Format format : formats) {
            if (possible.test(format)
                    && Pattern.compile(format.opening(), Pattern.DOTALL)
                            .matcher(head)
                            .lookingAt()) {
                throw new BadInputException(
                        place, "This is " + format.name() + ", which is not read. " + format.remedy());
            }
        }
    }
}
