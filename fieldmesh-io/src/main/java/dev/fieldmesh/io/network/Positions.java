package dev.fieldmesh.io.network;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.NearPairs;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.graph.TopologyBuilder;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.DecimalMark;
import dev.fieldmesh.io.text.Layout;
import dev.fieldmesh.io.text.RowNames;
import dev.fieldmesh.io.text.Subject;
import dev.fieldmesh.io.text.Table;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.io.text.Vocabulary;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table of positions, and links the agents that are within radio range of each other. */
final class Positions {
    /** The Earth's mean radius in metres. */
    private static final double RADIUS = 6_371_008.8;

    private static final List<String> LATITUDES = List.of("latitude", "lat", "latdeg");
    private static final List<String> LONGITUDES = List.of("longitude", "lon", "lng", "long", "londeg");
    private static final List<String> IDS =
            List.of("agent", "node", "nodeid", "mote", "moteid", "id", "sensor", "station", "name");

    private static final Pattern NOT_METRES =
            Pattern.compile("km|[cm]m|ft|feet|mi|miles?|(kilo|centi|milli)met(re|er)s?|px|pixels?");

    static final Subject SUBJECT = new Subject() {
        @Override
        public boolean isHeader(List<String> row) {
            return Positions.isHeader(row);
        }

        @Override
        public boolean namesAgents(List<String> headings) {
            return Layout.find(headings, IDS) >= 0;
        }

        @Override
        public boolean isName(String key, String tuple) {
            return namesAgents(List.of(key));
        }

        @Override
        public boolean keysAreColumns(List<String> outer, List<String> inner) {
            return false;
        }
    };

    private final Layout layout;
    private final Table table;
    private final TopologyOptions options;
    private final RadioRange range;
    private final boolean geographic;
    private final int[] columns;
    private final char mark;

    private Positions(Layout layout, RadioRange range, TopologyOptions options) {
        this.layout = layout;
        this.range = range;
        this.options = options;
        table = layout.table();
        int[] globe = globe(layout.names());
        int[] plane = plane(layout.names());
        geographic = globe.length > 0 && (plane.length == 0 || !range.unit().isEmpty());
        columns = geographic ? globe : plane.length > 0 ? plane : unnamed(layout, range, options);
        DecimalMark marks = new DecimalMark(table);
        for (int row = layout.first(); row < table.rows(); row++) {
            for (int column : columns) {
                marks.observe(table.cell(row, column), row);
            }
        }
        mark = options.dialect.decimalMark() == Table.DETECT
                ? marks.decide(options.notes)
                : options.dialect.decimalMark();
    }

    static boolean isHeader(List<String> row) {
        return row.size() > 1 && (globe(row).length > 0 || plane(row).length > 0);
    }

    static Topology read(Layout layout, TopologyOptions options) {
        if (options.radioRange == null) {
            throw new BadInputException(Message.of("Positions say nothing of links.")
                    .withRemedy("Give ", Setting.RADIO_RANGE, ", such as 8 or 30km."));
        }
        layout.requireNoTotals();
        return new Positions(layout, options.radioRange, options).build();
    }

    private static int[] globe(List<String> names) {
        int[] found = {Layout.find(names, LONGITUDES), Layout.find(names, LATITUDES)};
        return found[0] < 0 || found[1] < 0 ? new int[0] : found;
    }

    private static int[] plane(List<String> names) {
        int[] found = Stream.of("x", "y", "z")
                .mapToInt(axis -> Layout.find(
                        names,
                        List.of(axis, axis + "m", "pos" + axis, axis + "pos", axis + "coord", "position" + axis)))
                .takeWhile(column -> column >= 0)
                .toArray();
        return found.length < 2 ? new int[0] : found;
    }

    private static int[] unnamed(Layout layout, RadioRange range, TopologyOptions options) {
        int width = layout.width();
        if (width < 2 || width > 4 || range.unit().equals("km") || (width == 4 && layout.headerRow() >= 0)) {
            throw new BadInputException(
                    layout.table().location(layout.first()),
                    "It is not clear which columns hold coordinates, or whether they are degrees. Add a header that names them x and y, or latitude and longitude.");
        }
        // Numbers in the first column that do not count the rows may be a third coordinate.
        boolean named = !Numbers.isNumber(layout.table().cell(layout.first(), 0))
                || RowNames.count(layout.table(), layout.first());
        if (width != 3 || !named || layout.headerRow() >= 0 || !range.unit().isEmpty()) {
            options.notes.accept(layout.table().text().name() + ": The columns were read as "
                    + List.of("x and y", "name, x and y", "name, x, y and z").get(width - 2)
                    + ", in the unit of the range. A header such as id,latitude,longitude says otherwise.");
        }
        return IntStream.range(width == 2 ? 0 : 1, width).toArray();
    }

    private Topology build() {
        requireKnownUnits();
        TopologyBuilder builder = agents();
        double[][] axes = new double[geographic ? 3 : columns.length][builder.size()];
        double largest = 0;
        for (int agent = 0; agent < builder.size(); agent++) {
            double[] place = new double[columns.length];
            for (int axis = 0; axis < columns.length; axis++) {
                place[axis] = coordinate(agent, axis).doubleValue();
                axes[axis][agent] = place[axis];
                largest = Math.max(largest, Math.abs(place[axis]));
            }
            builder.position(agent, place[0], place[1]);
            if (geographic) {
                double latitude = Math.toRadians(place[1]);
                axes[0][agent] = StrictMath.cos(latitude) * StrictMath.cos(Math.toRadians(place[0]));
                axes[1][agent] = StrictMath.cos(latitude) * StrictMath.sin(Math.toRadians(place[0]));
                axes[2][agent] = StrictMath.sin(latitude);
            }
        }
        double length = range.length().doubleValue();
        if (geographic) {
            if (range.unit().isEmpty()) {
                options.notes.accept("The radio range was taken in metres. For kilometres, write it as in 30km.");
            }
            double chord = length >= Math.PI * RADIUS ? 3 : 2 * StrictMath.sin(length / RADIUS / 2);
            NearPairs.visit(axes, chord, (a, b) -> builder.link(a, b, false));
        } else {
            // Doubles find the candidates; a pair at the very edge of the range is decided exactly.
            double slack = 1e-12 * (length + largest);
            NearPairs.visit(axes, length + slack, (a, b) -> {
                double squared = 0;
                for (double[] axis : axes) {
                    squared += (axis[a] - axis[b]) * (axis[a] - axis[b]);
                }
                if (Math.sqrt(squared) < length - slack || isWithinRange(a, b)) {
                    builder.link(a, b, false);
                }
            });
        }
        return builder.build();
    }

    private void requireKnownUnits() {
        for (int column : columns) {
            List<String> words = Vocabulary.parts(layout.name(column) + " " + String.join(" ", layout.units(column)));
            if (geographic && words.stream().anyMatch(word -> word.matches("rad(ians?)?"))) {
                throw new BadInputException(
                        table.location(layout.first()), "The coordinates are in radians. Convert them to degrees.");
            }
            if (!geographic && !range.unit().isEmpty() && words.stream().anyMatch(NOT_METRES.asMatchPredicate())) {
                throw new BadInputException(
                        table.location(layout.first()),
                        Message.of("The coordinates are not in metres.")
                                .withRemedy("Give ", Setting.RADIO_RANGE, " in their unit, as a bare number."));
            }
        }
    }

    /** Beside the row numbers of pandas or R, a further column may hold the real names. It gives the agents their labels. */
    private int labelsBesideRowNumbers(int names) {
        if (names != 0
                || layout.headerRow() < 0
                || !layout.name(0).isEmpty()
                || !RowNames.countInAnyOrder(table, layout.first())) {
            return -1;
        }
        return IntStream.range(1, layout.names().size())
                .filter(column -> Arrays.stream(columns).noneMatch(axis -> axis == column)
                        && !Vocabulary.namesNoAgents(layout.name(column)))
                .filter(column -> layout.cells(column).noneMatch(Numbers::isFraction)
                        && layout.cells(column).distinct().count() == table.rows() - layout.first())
                .findFirst()
                .orElse(-1);
    }

    private TopologyBuilder agents() {
        int headed = Layout.find(layout.names(), IDS);
        int width = Math.max(layout.names().size(), layout.width());
        boolean unnamed = Arrays.stream(columns).anyMatch(column -> column == 0);
        int names = headed >= 0
                ? headed
                : !unnamed
                        ? 0
                        : !Numbers.isNumber(table.cell(layout.first(), width - 1))
                                        && Arrays.stream(columns).allMatch(column -> column < width - 1)
                                ? width - 1
                                : -1;
        int labels = Layout.find(layout.names(), List.of("label", "name"));
        if (labels < 0) {
            labels = labelsBesideRowNumbers(names);
            if (labels >= 0) {
                options.notes.accept(table.text().name() + ": The row numbers were taken for the agents' ids, and "
                        + Words.quote(layout.name(labels))
                        + " for their labels. To make that column the ids, head it id.");
            }
        }
        TopologyBuilder builder = Topology.builder();
        for (int row = layout.first(); row < table.rows(); row++) {
            String name = names < 0 ? Integer.toString(builder.size()) : table.cell(row, names);
            if (table.width(row) > (layout.headerRow() >= 0 ? layout.names().size() : width)
                    || (table.separator() == ' ' && table.width(row) < width)) {
                throw new BadInputException(
                        table.location(row),
                        "The row " + Words.quoted(table.row(row))
                                + " does not line up with the others. Put cells that hold the separator in quotes.");
            }
            if (name.isEmpty() || builder.find(name) >= 0) {
                throw new BadInputException(
                        table.location(row),
                        Message.of("The name " + Words.quote(name) + " is empty or already has a position.")
                                .withRemedy(
                                        "Give each agent one row; for a table of links, leave out ",
                                        Setting.RADIO_RANGE,
                                        "."));
            }
            int agent = builder.agent(name);
            if (labels >= 0 && labels != names && !table.cell(row, labels).isEmpty()) {
                builder.label(agent, table.cell(row, labels));
            }
        }
        return builder;
    }

    private boolean isWithinRange(int a, int b) {
        BigDecimal squared = BigDecimal.ZERO;
        for (int axis = 0; axis < columns.length; axis++) {
            squared = squared.add(
                    coordinate(a, axis).subtract(coordinate(b, axis)).pow(2));
        }
        return squared.compareTo(range.length().pow(2)) <= 0;
    }

    private BigDecimal coordinate(int agent, int axis) {
        int row = layout.first() + agent;
        String cell = table.cell(row, columns[axis]);
        try {
            BigDecimal value = Numbers.parse(cell, mark);
            value = value == null && geographic ? Degrees.parse(cell, axis == 0 ? "EW" : "NS") : value;
            if (value == null || Math.abs(value.doubleValue()) > (!geographic ? 1e100 : axis == 0 ? 360 : 90)) {
                throw new BadInputException(Words.quote(cell) + " is not a "
                        + (!geographic ? "coordinate" : axis == 0 ? "longitude" : "latitude")
                        + ". Correct it, or remove the row.");
            }

            return value;
        } catch (BadInputException e) {
            throw e.at(table.location(row));
        }
    }

    /** Angles such as 48°51'18N or 3.5 W. */
    private static final class Degrees {
        private static final String NUMBER = "(\\d{1,3}(?:[.,]\\d{1,20})?)";
        private static final Pattern ANGLE = Pattern.compile("(-)?" + NUMBER + "(?: ?[°º] ?(?:" + NUMBER
                + " ?['′’] ?(?:" + NUMBER + " ?(?:\"|″|”|'')?)?)?)? ?([NSEW])?");

        static @Nullable BigDecimal parse(String cell, String hemispheres) {
            Matcher found = ANGLE.matcher(cell);
            if (!found.matches()
                    || (found.group(5) != null && (found.group(1) != null || !hemispheres.contains(found.group(5))))) {
                return null;
            }
            double degrees = 0;
            for (int part = 0; part < 3 && found.group(part + 2) != null; part++) {
                degrees += Numbers.approximate(found.group(part + 2)) / Math.pow(60, part);
            }
            return BigDecimal.valueOf(
                    found.group(1) != null || hemispheres.substring(1).equals(found.group(5)) ? -degrees : degrees);
        }
    }

    /** This format's entry in {@link TopologyFormat}. */
    static final class Format implements FormatReader {
        @Override
        public Topology read(Text text, TopologyOptions options) {
            return Tables.read(text, TopologyFormat.POSITIONS, options);
        }

        @Override
        public boolean readsTables() {
            return true;
        }
    }
}
