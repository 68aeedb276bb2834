package dev.fieldmesh.io.pose;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.text.Lines;
import dev.fieldmesh.io.text.SkippedLines;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.pose.Headings;
import dev.fieldmesh.pose.Measurement;
import dev.fieldmesh.pose.Measurements;
import dev.fieldmesh.pose.internal.Angles;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A planar pose graph in the format of g2o or TORO. */
final class PoseGraph {
    private static final Pattern TAGGED_LINE = Pattern.compile(
            "^\\h*+(?:(?:VERTEX|EDGE)(?:[23]|_SE[23]\\S*+)\\h|(?:VERTEX|EDGE)(?:\\h++\\S++){4})", Pattern.MULTILINE);
    private static final Pattern SPATIAL = Pattern.compile("(VERTEX|EDGE)(3|_SE3|_SIM3).*");
    private static final Pattern HEADING_OF_VERTEX = Pattern.compile("^(\\h*+(?:\\S+?\\h++){4})[^\\s\\h]++");
    private static final Pattern ID = Pattern.compile("-?\\d{1,30}");
    private static final int VERTEX_WORDS = 5;
    private static final int EDGE_WORDS = 12;
    private static final int G2O_WEIGHT = 11;
    private static final int TORO_WEIGHT = 9;

    private final Text text;
    private final List<Measurement> edges = new ArrayList<>();
    private final Map<String, Topology.Position> positions = new HashMap<>();
    private final Map<String, BigDecimal> headings = new HashMap<>();
    private final Map<Integer, String> vertexOnLine = new HashMap<>();
    private boolean toro;

    PoseGraph(Text text, Consumer<String> notes) {
        this.text = text;
        SkippedLines skipped = new SkippedLines();
        for (Lines lines = new Lines(text); lines.next(); ) {
            try {
                if (!Lines.isComment(lines.line()) && !take(lines.words(), lines.number())) {
                    skipped.add(lines);
                }
            } catch (BadInputException error) {
                throw error.at(lines.location());
            }
        }
        skipped.note(notes);
    }

    static boolean recognises(Text text) {
        return TAGGED_LINE.matcher(text.content()).find();
    }

    /** Whether the format is TORO's and not g2o's. */
    boolean toro() {
        return toro;
    }

    Measurements measurements() {
        if (edges.isEmpty()) {
            throw new BadInputException(
                    text.at(0),
                    "The file has no EDGE_SE2 or EDGE2 line, so nothing is measured. Check that it was saved whole.");
        }
        return Measurements.of(edges, List.of(), positions);
    }

    Map<String, BigDecimal> headings() {
        if (headings.isEmpty()) {
            throw new BadInputException(
                    text.at(0),
                    "The file has no vertex lines, so it gives no headings. Give a table of agent and degrees.");
        }
        return Map.copyOf(headings);
    }

    /** The file again with its vertices' headings replaced. An agent without a vertex gets one at the origin. */
    void write(Writer writer, Headings found, Consumer<String> notes) throws IOException {
        List<String> absent = found.measurements().network().agents().stream()
                .filter(agent -> !positions.containsKey(agent))
                .toList();
        for (String agent : absent) {
            writer.write((toro ? "VERTEX2 " : "VERTEX_SE2 ") + agent + " 0 0 " + radians(found, agent) + "\n");
        }
        if (!absent.isEmpty()) {
            notes.accept(
                    "Added a vertex at position 0 0 for " + Words.count(absent.size(), "agent") + " that had none.");
        }
        String[] lines = text.content().split("\n", -1);
        for (int i = 0; i < lines.length; i++) {
            String agent = vertexOnLine.get(i + 1);
            writer.write(i == 0 ? "" : "\n");
            writer.write(
                    agent == null
                            ? lines[i]
                            : HEADING_OF_VERTEX.matcher(lines[i]).replaceFirst("$1" + radians(found, agent)));
        }
    }

    private static String radians(Headings found, String agent) {
        return BigDecimal.valueOf(Math.toRadians(Angles.wrap(found.degrees(agent))))
                .setScale(9, RoundingMode.HALF_EVEN)
                .toPlainString();
    }

    /** Returns whether the line is of a known kind. */
    private boolean take(List<String> words, int line) {
        String tag = words.get(0);
        switch (tag) {
            case "VERTEX_SE2", "VERTEX2", "VERTEX" -> vertex(words, line);
            case "EDGE_SE2" -> edge(words, G2O_WEIGHT);
            case "EDGE2", "EDGE" -> edge(words, TORO_WEIGHT);
            default -> {
                if (SPATIAL.matcher(tag).matches()) {
                    throw new BadInputException(
                            Words.quote(tag)
                                    + " belongs to a 3D pose graph, but only planar headings are supported. Give a 2D file, with EDGE_SE2 or EDGE2 lines.");
                }
                if (words.size() == 1 && ("EDGE_SE2".startsWith(tag) || "VERTEX_SE2".startsWith(tag))) {
                    throw new BadInputException(
                            "The line ends after " + Words.quote(tag) + ". Check that the file was saved whole.");
                }
                return tag.equals("FIX");
            }
        }
        return true;
    }

    private void vertex(List<String> words, int line) {
        BigDecimal[] numbers = numbers(words, 2, VERTEX_WORDS, "an id, x, y and the heading");
        String agent = id(words.get(1));
        if (headings.put(agent, Angles.fromRadians(numbers[4])) != null) {
            throw new BadInputException("This is a second vertex with the id " + agent + ". Remove one of them.");
        }
        positions.put(agent, new Topology.Position(numbers[2].doubleValue(), numbers[3].doubleValue()));
        vertexOnLine.put(line, agent);
    }

    private void edge(List<String> words, int weightAt) {
        BigDecimal[] numbers =
                numbers(words, 3, EDGE_WORDS, "two ids, x, y, the angle and six entries of the information matrix");
        requireOwnOrder(numbers, weightAt == TORO_WEIGHT);
        edges.add(new Measurement(
                id(words.get(1)), id(words.get(2)), Angles.fromRadians(numbers[5]), numbers[weightAt].doubleValue()));
        toro = weightAt == TORO_WEIGHT;
    }

    /**
     * g2o lists the information matrix as xx, xy, xt, yy, yt, tt, and TORO as xx, xy, yy, tt, xt, yt. Its diagonal is
     * positive, so entries in the other format's order show, unless they make sense in both.
     */
    private static void requireOwnOrder(BigDecimal[] numbers, boolean toro) {
        boolean fitsG2o = numbers[9].signum() > 0 && numbers[G2O_WEIGHT].signum() > 0;
        boolean fitsToro = numbers[8].signum() > 0 && numbers[TORO_WEIGHT].signum() > 0;
        boolean otherOrder = toro ? fitsG2o && !fitsToro : fitsToro && !fitsG2o;
        if (otherOrder) {
            throw new BadInputException("The information fields are in " + (toro ? "g2o's" : "TORO's")
                    + " order, but the line is tagged as " + (toro ? "TORO's" : "g2o's") + ". Tag such lines "
                    + (toro ? "EDGE_SE2" : "EDGE2") + ", or put the fields in the order "
                    + (toro ? "xx xy yy tt xt yt" : "xx xy xt yy yt tt") + ".");
        }
    }

    private static BigDecimal[] numbers(List<String> words, int first, int size, String expected) {
        if (words.size() != size) {
            throw new BadInputException("The line has " + Words.count(words.size() - 1L, "value") + " after "
                    + words.get(0) + ", but needs " + (size - 1) + ": " + expected + ". Correct it, or remove it.");
        }
        BigDecimal[] numbers = new BigDecimal[size];
        for (int i = first; i < size; i++) {
            if (words.get(i).indexOf(',') >= 0) {
                throw new BadInputException("Value " + i + " is " + Words.quote(words.get(i))
                        + ". Write it with a decimal point and no comma.");
            }
            numbers[i] = Cells.number(words.get(i), '.', "Value " + i);
        }
        return numbers;
    }

    private static String id(String word) {
        if (!ID.matcher(word).matches()) {
            throw new BadInputException("The id " + Words.quote(word)
                    + " is no whole number. Correct it, or give the measurements as a table.");
        }
        return new BigInteger(word).toString();
    }
}
