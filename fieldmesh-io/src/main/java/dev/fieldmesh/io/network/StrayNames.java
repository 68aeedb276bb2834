package dev.fieldmesh.io.network;

import dev.fieldmesh.base.Assumption;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Lines;
import dev.fieldmesh.io.text.LinkColumns;
import dev.fieldmesh.io.text.Missing;
import dev.fieldmesh.io.text.Table;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the agents of an edge list that are more likely debris from another tool. */
final class StrayNames {
    /** A name, what it looks like, and what to do about it. It is {@code certain} if other names show it to be debris. */
    private record Stray(String name, String likeness, String remedy, boolean certain) {
        Stray(String name, String likeness, String remedy) {
            this(name, likeness, remedy, true);
        }
    }

    /** What programs write for no value. Others, such as NA, are also names of places. */
    private static final Set<String> NO_VALUE =
            Set.of("None", "null", "NULL", "nan", "NaN", "<NA>", "N/A", "\\N", "-", "-1");

    private static final Pattern PUNCTUATION = Pattern.compile("[\\[\\]',;|]");

    private StrayNames() {}

    /** Refuses or doubts such a name, unless the user has said that the table is in this {@code format}. */
    static void check(Table table, List<String> agents, TopologyFormat format, TopologyOptions options) {
        Stray stray =
                options.format == format ? null : find(agents, table.text().isSheet());
        if (stray == null) {
            return;
        }
        Location place = table.location(IntStream.range(0, table.rows())
                .filter(at -> table.row(at).contains(stray.name()))
                .findFirst()
                .orElse(0));
        String likeness = Words.quote(stray.name()) + " looks like " + stray.likeness();
        if (stray.certain()) {
            throw new BadInputException(
                    place,
                    Message.of(likeness + ".")
                            .withRemedy(stray.remedy() + ".")
                            .withSuggestion(
                                    "To keep it as an agent of its own, give ", Setting.FORMAT.to(format), "."));
        }
        options.notes.assume(Assumption.of(
                Message.of(place + ": " + likeness + ", but was taken for an agent.")
                        .withRemedy("If it is none, correct it."),
                Setting.FORMAT.to(format)));
    }

    /** networkx writes a link's details in braces right after its two ends, so they show how many words those take. */
    static void requireWholeNames(Table table) {
        for (int row = 0; row < table.rows() && table.separator() == ' '; row++) {
            if (table.width(row) > 3
                    && table.cell(row, table.width(row) - 1).endsWith("}")
                    && !table.cell(row, 2).startsWith("{")
                    && !Numbers.isNumber(table.cell(row, 2))
                    && table.cell(row, 1).chars().anyMatch(Character::isLetterOrDigit)
                    && !LinkColumns.isHeader(table.row(0))) {
                throw new BadInputException(
                        table.location(row),
                        Message.of("The names hold spaces, so " + Words.quote(String.join(" ", table.row(row)))
                                        + " does not show where the first one ends.")
                                .withRemedy("Put the names in quotes, or separate the cells with tabs or commas."));
            }
        }
    }

    /** Where spaces separate the cells, a link whose names hold spaces looks like a title or a header. */
    static void requireNoLinkAbove(Table table, int first, List<String> agents) {
        for (int row = 0; row < first && table.separator() == ' '; row++) {
            List<String> words = table.row(row);
            if (words.size() > 2 && words.stream().anyMatch(word -> !Numbers.isNumber(word) && agents.contains(word))) {
                throw new BadInputException(
                        table.location(row),
                        Message.of(Words.quote(String.join(" ", words))
                                        + " names an agent, so it may be a link whose names hold spaces.")
                                .withRemedy("Put such names in quotes. If it is a title, start it with #."));
            }
        }
    }

    /** Returns a certain one if there is any. */
    private static @Nullable Stray find(List<String> agents, boolean sheet) {
        Stray doubtful = null;
        Set<Double> values = new HashSet<>();
        boolean numbered = agents.size() > 2
                && agents.stream()
                                .filter(agent -> !Numbers.isNumber(agent))
                                .limit(2)
                                .count()
                        < 2;
        for (String agent : agents) {
            if (Numbers.whole(agent) >= 0) {
                continue;
            }
            double value = numbered ? Numbers.approximate(agent) : Double.NaN;
            String plain = value == Math.rint(value) && Math.abs(value) < 1e15 ? Long.toString((long) value) : agent;
            if (!agent.equals(plain) && (!values.add(value) || agents.contains(plain))) {
                return new Stray(agent, "another spelling of an agent's number", "Correct it");
            }
            if (Lines.startsWithSheetError(agent)
                    || (numbered && (Missing.isUsual(agent) || agent.equalsIgnoreCase("inf")))) {
                return new Stray(agent, "a missing value", "Correct it");
            }
            if (isMadeOfOthers(agent, agents)) {
                return new Stray(
                        agent,
                        "other agents' names with punctuation around or between them",
                        "Write one bare name in each cell");
            }
            if (doubtful == null && NO_VALUE.contains(agent)) {
                doubtful = new Stray(agent, "a missing value", "", false);
            }
            if (sheet && Missing.isFormula(agent)) {
                return new Stray(
                        agent,
                        "a formula that was never computed",
                        "Open the file in a spreadsheet program, and save it again");
            }
            if (agent.equals("{}")
                    || agent.equals("[]")
                    || agent.equals("{...}")
                    || agent.startsWith("{'")
                    || agent.equals("...")) {
                return new Stray(agent, "something that a program printed beside the names", "Remove it");
            }
            if (isUnbalanced(agent, '{', '}')
                    || isUnbalanced(agent, '(', ')')
                    || isTorn(agent, '[', ']')
                    || agent.endsWith(";")) {
                return new Stray(
                        agent, "a name with punctuation from around it", "Write bare names, put whole names in quotes");
            }
        }
        return doubtful;
    }

    /** Such as "[a]" or "a;b", where a and b are agents. */
    private static boolean isMadeOfOthers(String name, List<String> agents) {
        if (name.chars().noneMatch(c -> "[]',;|".indexOf(c) >= 0)) {
            return false;
        }
        List<String> parts = PUNCTUATION
                .splitAsStream(name)
                .map(Lines::trim)
                .filter(part -> !part.isEmpty())
                .toList();
        return !parts.isEmpty() && agents.containsAll(parts);
    }

    private static boolean isUnbalanced(String name, char open, char close) {
        int depth = 0;
        for (int i = 0; i < name.length() && depth >= 0; i++) {
            depth += name.charAt(i) == open ? 1 : name.charAt(i) == close ? -1 : 0;
        }
        return depth != 0;
    }

    private static boolean isTorn(String name, char open, char close) {
        return (name.charAt(0) == open && name.indexOf(close) < 0)
                || (name.charAt(name.length() - 1) == close && name.indexOf(open) < 0);
    }
}
