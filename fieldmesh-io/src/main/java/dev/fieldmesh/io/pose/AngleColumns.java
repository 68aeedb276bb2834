package dev.fieldmesh.io.pose;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Layout;
import dev.fieldmesh.io.text.LinkColumns;
import dev.fieldmesh.io.text.RowNames;
import dev.fieldmesh.io.text.Subject;
import dev.fieldmesh.io.text.Vocabulary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns of a table of angles. A column is taken by its place only if no other could be meant. */
final class AngleColumns implements Subject {
    private static final List<String> FROM = List.of("from", "source", "src", "i");
    private static final List<String> TO = List.of("to", "target", "dst", "j");
    private static final List<String> AGENT =
            List.of("agent", "camera", "id", "name", "node", "sensor", "cam", "robot", "vertex");
    private static final List<String> WEIGHT = List.of("weight", "weights", "w", "information", "precision");
    private static final List<String> ANGLE = Stream.of("angle", "heading", "theta", "dtheta", "yaw", "")
            .flatMap(name -> Stream.of("", "deg", "degrees", "rad", "radians").map(unit -> name + unit))
            .filter(key -> !key.isEmpty())
            .toList();
    /** Words of a heading that speak for an angle, where none of the keys above is present. */
    private static final Set<String> ANGLE_WORDS = Vocabulary.words(
            "angle heading theta dtheta yaw dyaw bearing azimuth orientation direction rotation phi psi dphi dpsi th dth deg degrees rad radians θ δθ");

    private static final Set<String> NO_ANGLE =
            Vocabulary.words("x y z id pitch roll elevation sd var cov stddev err noise accuracy rate m km cm mm s ms");

    /** Whether a row is a measurement between two agents, and not one agent's heading. */
    private final boolean links;

    private final AngleOptions options;

    /** The columns of the agents, and those of the angle and the weight. The weight's is -1 if there is none. */
    record Found(List<Integer> agents, int angle, int weight) {
        boolean uses(int column) {
            return column == angle || column == weight || agents.contains(column);
        }
    }

    AngleColumns(boolean links, AngleOptions options) {
        this.links = links;
        this.options = options;
    }

    @Override
    public boolean isHeader(List<String> row) {
        List<List<String>> roles = links ? List.of(FROM, TO) : List.of(AGENT);
        long known = roles.stream().filter(keys -> Layout.find(row, keys) >= 0).count();
        return known + (row.stream().anyMatch(AngleColumns::isAngle) ? 1 : 0) >= 2
                || (links && LinkColumns.isHeader(row));
    }

    @Override
    public boolean namesAgents(List<String> headings) {
        return links ? isHeader(headings) : Layout.find(headings, AGENT) >= 0;
    }

    @Override
    public boolean isName(String key, String tuple) {
        return !key.isEmpty() && !isAngle(key);
    }

    @Override
    public boolean keysAreColumns(List<String> outer, List<String> inner) {
        return inner.stream().noneMatch(AngleColumns::isAngle)
                && (outer.stream().anyMatch(AngleColumns::isAngle) || Subject.super.keysAreColumns(outer, inner));
    }

    private static boolean isAngle(String heading) {
        return ANGLE.contains(Layout.key(heading))
                || (!isNoAngle(heading) && Vocabulary.parts(heading).stream().anyMatch(ANGLE_WORDS::contains));
    }

    private static boolean isNoAngle(String heading) {
        List<String> words = Vocabulary.parts(heading);
        return words.stream()
                .anyMatch(word -> NO_ANGLE.contains(word)
                        || (Vocabulary.namesNoAgents(word) && !word.equals("value") && !word.equals("reading")));
    }

    Found find(Layout layout) {
        List<String> names = layout.names();
        int width = Math.max(names.size(), layout.width());
        Location place = layout.table().location(layout.headerRow() < 0 ? layout.first() : layout.headerRow());
        List<Integer> agents = new ArrayList<>(headedAgents(layout, width, place));
        int weight = !links ? -1 : Layout.find(names, WEIGHT);
        int angle = links && options.angleColumn != null
                ? Layout.column(options.angleColumn, names, width, Setting.ANGLE_COLUMN, place)
                : Layout.find(names, ANGLE);
        int headed = angle;
        List<Integer> free = new ArrayList<>(IntStream.range(0, Math.max(width, agents.size() + 1))
                .filter(column -> column != headed && column != weight && !agents.contains(column))
                .boxed()
                .toList());
        long wanted = agents.stream().filter(column -> column < 0).count() + (angle < 0 ? 1 : 0);
        if (free.size() > wanted
                && free.contains(0)
                && layout.headerRow() >= 0
                && (layout.name(0).isEmpty() || Vocabulary.isCounter(layout.name(0)))
                && RowNames.areNumbers(layout.table(), layout.first())
                && (links
                        || !agents.contains(-1)
                        || free.stream()
                                .anyMatch(column -> column > 0
                                        && !isAngle(layout.name(column))
                                        && !isNoAngle(layout.name(column))
                                        && layout.cells(column).noneMatch(Numbers::isFraction)))) {
            free.remove(Integer.valueOf(0));
        }
        if (agents.contains(-1)) {
            fillByPlace(layout, agents, free, angle < 0, place);
        }
        if (angle < 0) {
            angle = unheadedAngle(layout, free, place);
        }
        if (agents.contains(angle) || Set.copyOf(agents).size() < agents.size()) {
            throw new BadInputException(
                    place,
                    "One column cannot hold two things. Choose different columns for the cameras and the angle.");
        }
        boolean plain = links && names.isEmpty() && options.linkColumns.isEmpty() && options.angleColumn == null;
        return new Found(
                agents,
                angle,
                plain && layout.rows().anyMatch(row -> layout.table().width(row) > 3)
                        ? 3
                        : weight == angle ? -1 : weight);
    }

    /** Takes the first free columns for the agents that no heading names, and removes them from {@code free}. */
    private void fillByPlace(
            Layout layout, List<Integer> agents, List<Integer> free, boolean angleWanted, Location place) {
        List<Integer> possible = new ArrayList<>(free.stream()
                .filter(column -> !Vocabulary.namesNoAgents(layout.name(column))
                        && !isAngle(layout.name(column))
                        && !layout.cells(column).allMatch(Vocabulary::isDate))
                .toList());
        agents.replaceAll(column -> column >= 0 || possible.isEmpty() ? column : possible.remove(0));
        free.removeAll(agents);
        possible.removeIf(column -> isNoAngle(layout.name(column)));
        boolean rivals = links
                && !layout.names().isEmpty()
                && possible.size()
                        > (angleWanted && free.stream().noneMatch(column -> isAngle(layout.name(column))) ? 1 : 0);
        if (agents.contains(-1)
                || (rivals
                        && (Layout.key(layout.name(agents.get(0))).equals("id")
                                || Collections.disjoint(
                                        layout.cells(agents.get(0)).collect(Collectors.toSet()),
                                        layout.cells(agents.get(1)).toList())))) {
            throw new BadInputException(
                    place,
                    Message.of("It is not clear which "
                                    + (links ? "columns name the two cameras." : "column names the camera."))
                            .withRemedy(
                                    links
                                            ? Message.of("Head them from and to, or give ", Setting.LINK_COLUMNS, ".")
                                            : "Head it agent."));
        }
    }

    /** A column for each agent of a row, or -1 where neither an option nor a heading gives it. */
    private List<Integer> headedAgents(Layout layout, int width, Location place) {
        List<String> names = layout.names();
        if (!links) {
            return List.of(Layout.find(names, AGENT));
        }
        if (!options.linkColumns.isEmpty()) {
            return options.linkColumns.stream()
                    .map(name -> Layout.column(name, names, width, Setting.LINK_COLUMNS, place))
                    .toList();
        }
        List<Integer> plain = List.of(Layout.find(names, FROM), Layout.find(names, TO));
        LinkColumns named = LinkColumns.named(names);
        LinkColumns ends = named == null ? LinkColumns.paired(names) : named;
        return !plain.contains(-1) || ends == null || isAngle(names.get(ends.from()))
                ? plain
                : List.of(ends.from(), ends.to());
    }

    private int unheadedAngle(Layout layout, List<Integer> free, Location place) {
        if (!free.isEmpty()
                && (layout.names().isEmpty()
                        || RowNames.areWhole(free.stream().map(layout::name).toList()))) {
            return free.get(0);
        }
        List<Integer> worded =
                free.stream().filter(column -> isAngle(layout.name(column))).toList();
        List<Integer> possible = !worded.isEmpty()
                ? worded
                : free.stream()
                        .filter(column -> !isNoAngle(layout.name(column))
                                && (free.size() == 1 || layout.cells(column).anyMatch(Numbers::isNumber)))
                        .toList();
        if (possible.size() == 1) {
            return possible.get(0);
        }
        List<String> headings = (possible.isEmpty() ? free : possible)
                .stream().map(layout::name).toList();
        throw new BadInputException(
                place,
                Message.of(
                                possible.isEmpty()
                                        ? "No column is headed as one of angles"
                                                + (headings.isEmpty()
                                                        ? "."
                                                        : "; there is only " + Words.quoted(headings) + ".")
                                        : "The angle may be in any of " + Words.quoted(headings) + ".")
                        .withRemedy("Head its column degrees or radians.")
                        .withSuggestion(links ? Message.of("Or choose it with ", Setting.ANGLE_COLUMN, ".") : ""));
    }
}
