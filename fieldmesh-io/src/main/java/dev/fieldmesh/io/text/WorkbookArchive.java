package dev.fieldmesh.io.text;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** The parts of an xlsx file, measured against the limits and put into the form that the library of workbooks knows. */
final class WorkbookArchive {
    private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    private static final String TRANSITIONAL = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final Pattern ISO_DATE_TYPE =
            Pattern.compile("(<(?:\\w{1,20}:)?c\\s[^<>]{0,200}?\\bt=[\"'])d(?=[\"'])");
    private static final Pattern CHART = Pattern.compile(
            "<(?:\\w{1,20}:)?Relationship\\s(?=[^<>]{0,999}/(?:chart|dialog)sheet[\"'])[^<>]{0,999}?\\bId=[\"']([^\"']+)");
    private static final Pattern PART = Pattern.compile(
            "<(?:\\w{1,20}:)?Relationship\\s(?=[^<>]{0,999}?\\bTarget=[\"'](?:[^\"'<>]{0,999}/)?([^\"'/]+)[\"'])[^<>]{0,999}?\\bId=[\"']([^\"']+)");
    private static final int CHUNK = 1 << 16;

    private final byte[] bytes;
    private final Set<String> charts = new HashSet<>();
    private final Map<String, String> partOfId = new HashMap<>();
    private final Map<String, MergedCells> merges = new HashMap<>();
    private boolean foreign;

    /** Counts the bytes as they unpack, since the sizes that an archive declares may be wrong. */
    WorkbookArchive(String name, byte[] bytes) throws IOException {
        this.bytes = bytes;
        try (ZipFile zip = open()) {
            long size = 0;
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                Bytes.requireSize(name, size + entry.getSize());
                // A workbook allows only these two methods, and some others need libraries that are not here.
                if (entry.getMethod() != ZipEntry.STORED && entry.getMethod() != ZipEntry.DEFLATED) {
                    throw new ZipException("Method " + entry.getMethod());
                }
                try (InputStream in = new BufferedInputStream(zip.getInputStream(entry))) {
                    for (String tags = nextTags(in); !tags.isEmpty(); tags = nextTags(in)) {
                        size += tags.length();
                        Bytes.requireSize(name, size);
                        foreign |= !ordinary(tags).equals(tags);
                        if (entry.getName().endsWith(".rels")
                                && !entry.getName().contains("sheets/")) {
                            CHART.matcher(tags).results().forEach(found -> charts.add(found.group(1)));
                            if (entry.getName().endsWith("workbook.xml.rels")) {
                                PART.matcher(tags)
                                        .results()
                                        .forEach(found -> partOfId.put(found.group(2), found.group(1)));
                            }
                        } else if (tags.contains("mergeCell ")) {
                            merges.computeIfAbsent(
                                            entry.getName()
                                                    .substring(entry.getName().lastIndexOf('/') + 1),
                                            part -> new MergedCells())
                                    .find(tags);
                        }
                    }
                }
            }
        }
    }

    /** Those of the sheet with this id. */
    MergedCells mergedCells(String id) {
        return merges.getOrDefault(partOfId.getOrDefault(id, ""), new MergedCells());
    }

    /** Whether the sheet with this id holds a chart and no cells. */
    boolean isChart(String id) {
        return charts.contains(id);
    }

    /** The archive, or a copy without the two things that the library does not know: Strict Open XML and ISO dates. */
    byte[] readable() throws IOException {
        if (!foreign) {
            return bytes;
        }
        ByteArrayOutputStream copy = new ByteArrayOutputStream();
        try (ZipFile zip = open();
                ZipOutputStream out = new ZipOutputStream(copy)) {
            out.setLevel(Deflater.BEST_SPEED);
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                try (InputStream in = new BufferedInputStream(zip.getInputStream(entry))) {
                    for (String tags = nextTags(in); !tags.isEmpty(); tags = nextTags(in)) {
                        out.write(ordinary(tags).getBytes(StandardCharsets.ISO_8859_1));
                    }
                }
            }
        }
        return copy.toByteArray();
    }

    /** A date in ISO 8601 becomes that text. */
    private static String ordinary(String tags) {
        String transitional = tags.replace(STRICT, TRANSITIONAL);
        return tags.contains("t=\"d\"") || tags.contains("t='d'")
                ? ISO_DATE_TYPE.matcher(transitional).replaceAll("$1str")
                : transitional;
    }

    /** The next stretch of a part, a character for each byte. It ends with a tag, so that no tag is cut. */
    private static String nextTags(InputStream in) throws IOException {
        StringBuilder tags = new StringBuilder(new String(in.readNBytes(CHUNK), StandardCharsets.ISO_8859_1));
        for (int next = in.read(); next >= 0; next = next == '>' || tags.length() > 2 * CHUNK ? -1 : in.read()) {
            tags.append((char) next);
        }
        return tags.toString();
    }

    private ZipFile open() throws IOException {
        return ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get();
    }
}
