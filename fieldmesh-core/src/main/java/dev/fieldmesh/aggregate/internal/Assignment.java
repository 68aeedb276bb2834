package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.base.Assumption;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says which row of the readings belongs to which agent. */
public final class Assignment {
    private static final Message TRANSPOSE =
            Message.of("If each agent has a column, give ", Setting.TRANSPOSE.to(true), ".");
    private static final Message BY_POSITION =
            Message.of("To match by position, give ", Setting.BY_ORDER.to(true), ".");
    private static final Message OTHER_COLUMN =
            Message.of("If the names are in another column, give ", Setting.ID_COLUMN, ".");

    private final Readings readings;
    private final List<String> agents;
    private final int[] rowOfAgent;

    private Assignment(Readings readings, List<String> agents, int[] rowOfAgent) {
        this.readings = readings;
        this.agents = agents;
        this.rowOfAgent = rowOfAgent;
    }

    /** Matches rows to the agents of a network. {@code skipUnknown} leaves out rows for other agents. */
    public static Assignment of(Readings readings, Topology network, boolean skipUnknown, Consumer<String> notes) {
        int[] agents = requireKnown(readings, network, skipUnknown, notes);
        int[] rowOfAgent = new int[network.size()];
        Arrays.fill(rowOfAgent, -1);
        List<String> skipped = new ArrayList<>();
        for (int row = 0; row < agents.length; row++) {
            if (agents[row] < 0) {
                skipped.add(readings.agent(row));
            } else if (rowOfAgent[agents[row]] >= 0) {
                throw new BadInputException(readings.location(row), secondRow(readings, row, rowOfAgent[agents[row]]));
            } else {
                rowOfAgent[agents[row]] = row;
            }
        }
        if (!readings.byOrder()) {
            requireTrueHeader(readings, new AgentFinder(network), rowOfAgent);
        }
        noteSkipped(skipped.size(), skipped, notes);
        return new Assignment(readings, network.agents(), rowOfAgent);
    }

    /** As {@link #agentsOf}, but refuses a row that names no agent, unless such rows may be skipped and another names one. */
    static int[] requireKnown(Readings readings, Topology network, boolean skipUnknown, Consumer<String> notes) {
        if (readings.byOrder()
                && (readings.rows() < network.size() || (readings.rows() > network.size() && !skipUnknown))) {
            throw new BadInputException(new Location(readings.source(), 0), wrongNumberOfRows(readings, network));
        }
        AgentFinder finder = new AgentFinder(network);
        int[] agents = agentsOf(readings, network, finder, notes);
        for (int row = 0; row < agents.length; row++) {
            if (agents[row] == AgentFinder.AMBIGUOUS || (agents[row] < 0 && !skipUnknown)) {
                throw new BadInputException(
                        readings.location(row),
                        unmatched(
                                        readings.agent(row),
                                        agents[row],
                                        finder,
                                        readings.rows() == 1 || anyKnown(readings, finder))
                                .withSuggestion(
                                        agents[row] == AgentFinder.AMBIGUOUS ? "" : byPosition(readings, network))
                                .withSuggestion(transposeHint(readings, network, finder)));
            }
        }
        if (agents.length > 0 && Arrays.stream(agents).allMatch(agent -> agent < 0)) {
            throw new BadInputException(
                    readings.location(0),
                    Message.of("No row names an agent of the network; the first has " + Words.quote(readings.agent(0))
                                    + ".")
                            .withSuggestion(OTHER_COLUMN)
                            .withSuggestion(byPosition(readings, network))
                            .withSuggestion(transposeHint(readings, network, finder)));
        }
        return agents;
    }

    static void noteSkipped(long rows, List<String> names, Consumer<String> notes) {
        if (rows > 0) {
            notes.accept("Left out " + Words.count(rows, "row") + " for agents that the network lacks: "
                    + Words.quoted(names) + ".");
        }
    }

    static void noteDropped(long agents, Consumer<String> notes) {
        if (agents > 0) {
            notes.accept(
                    "Left out the readings of " + Words.count(agents, "agent") + " outside the largest component.");
        }
    }

    /** The number of the agent that each row names, or a negative value. */
    public static int[] agentsOf(Readings readings, Topology network, Consumer<String> notes) {
        return agentsOf(readings, network, new AgentFinder(network), notes);
    }

    private static int[] agentsOf(Readings readings, Topology network, AgentFinder finder, Consumer<String> notes) {
        Readings.Naming naming = readings.naming()
                .orElseGet(() ->
                        !readings.byOrder() && usesLabels(readings, network, finder) ? Readings.Naming.LABEL : null);
        if (naming == Readings.Naming.LABEL && network.labels().isEmpty()) {
            throw new BadInputException(
                    Message.of("The network gives its agents no labels.").withRemedy("Leave out ", Setting.NAMES, "."));
        }
        if (!readings.byOrder() && naming == null) {
            noteRivalLabel(readings, network, finder, notes);
        }
        return IntStream.range(0, readings.rows())
                .map(row -> readings.byOrder()
                        ? (row < network.size() ? row : -1)
                        : naming == null ? finder.find(readings.agent(row)) : finder.find(readings.agent(row), naming))
                .toArray();
    }

    private static Message secondRow(Readings readings, int row, int first) {
        return Message.of("This is a second row for the agent " + Words.quote(readings.agent(row))
                        + "; the first is on line " + readings.location(first).line() + ".")
                .withRemedy("Remove one of them.")
                .withSuggestion(
                        "To count every row of a log, give ",
                        Setting.TAKE,
                        " all, and for a result for each value of a column ",
                        Setting.GROUP_BY,
                        ".")
                .withSuggestion(
                        "To keep one row for each agent, give ", Setting.TAKE, " newest or ", Setting.TAKE, " last.")
                .withSuggestion("To choose rows by another column, give ", Setting.WHERE, ".");
    }

    /** A first row whose readings are all bad looks like a header, and its agent would go without. */
    private static void requireTrueHeader(Readings readings, AgentFinder finder, int[] rowOfAgent) {
        String heading = readings.nameHeading().orElse("");
        int agent =
                heading.isEmpty() || Arrays.stream(rowOfAgent).allMatch(row -> row >= 0) ? -1 : finder.find(heading);
        if (agent >= 0 && rowOfAgent[agent] < 0) {
            throw new BadInputException(
                    new Location(readings.source(), 0),
                    Message.of("The row that starts with " + Words.quote(heading)
                                    + " looks like a header, but an agent has that name.")
                            .withRemedy(
                                    "Give ",
                                    Setting.HEADER.to(true),
                                    " if it is the header; otherwise correct its readings."));
        }
    }

    /** networkx and igraph number the nodes afresh, and keep the user's own numbers as labels. */
    private static void noteRivalLabel(
            Readings readings, Topology network, AgentFinder finder, Consumer<String> notes) {
        if (IntStream.range(0, network.size())
                .allMatch(agent -> network.label(agent).isEmpty())) {
            return;
        }
        for (int row = 0; row < readings.rows(); row++) {
            int byId = network.agents().indexOf(readings.agent(row));
            int byLabel = finder.findLabel(readings.agent(row));
            if (byId >= 0 && byLabel >= 0 && byId != byLabel) {
                Notes.of(notes)
                        .assume(Assumption.of(
                                Message.of(
                                                readings.location(row) + ": " + Words.quote(readings.agent(row))
                                                        + " is the id of one agent and the label of another. Such names were taken as ids.")
                                        .withRemedy(
                                                "If they are labels, give ",
                                                Setting.NAMES.to(Readings.Naming.LABEL),
                                                "."),
                                Setting.NAMES.to(Readings.Naming.ID)));
                return;
            }
        }
    }

    private static Message wrongNumberOfRows(Readings readings, Topology network) {
        Message problem = Message.of("Matching by order needs one row for each agent, but there are "
                + Words.count(readings.rows(), "row") + " and " + Words.count(network.size(), "agent") + ".");
        if (readings.columns().size() == network.size()) {
            return problem.withSuggestion(TRANSPOSE);
        }
        return readings.rows() < network.size()
                ? problem.withRemedy("Write NA for a missing reading.")
                : problem.withSuggestion("Drop extra rows with ", Setting.SKIP_UNKNOWN.to(true), ".");
    }

    private static Message transposeHint(Readings readings, Topology network, AgentFinder finder) {
        boolean turned = (readings.rows() == 1
                        && network.size() > 1
                        && readings.columns().size() + 1 == network.size())
                || finder.find(readings.columns().get(0)) >= 0;
        return turned ? TRANSPOSE : Message.of();
    }

    /** Labels 1 to n on the ids 0 to n - 1 would mostly pass for ids, so a table that fits only as labels is read so throughout. */
    private static boolean usesLabels(Readings readings, Topology network, AgentFinder finder) {
        return IntStream.range(0, readings.rows())
                        .anyMatch(row -> !network.agents().contains(readings.agent(row)))
                && IntStream.range(0, readings.rows()).allMatch(row -> finder.findLabel(readings.agent(row)) >= 0);
    }

    private static boolean anyKnown(Readings readings, AgentFinder finder) {
        return IntStream.range(0, readings.rows()).anyMatch(row -> finder.find(readings.agent(row)) >= 0);
    }

    /** Matching by position is advised only where it can work. */
    private static Message byPosition(Readings readings, Topology network) {
        return readings.rows() == network.size() ? BY_POSITION : Message.of();
    }

    private static Message unmatched(String name, int outcome, AgentFinder finder, boolean anyKnown) {
        if (outcome == AgentFinder.AMBIGUOUS) {
            return Message.of(Words.quote(name) + " could mean any of the agents "
                            + Words.quoted(finder.candidates(name)) + ".")
                    .withRemedy("Write the id of one.");
        }
        if (name.isEmpty()) {
            return Message.of("The row has no name.").withRemedy("Add it.");
        }
        if (finder.find(name) >= 0) {
            return Message.of(
                            "The network has the name " + Words.quote(name) + ", but not as the kind of name that ",
                            Setting.NAMES,
                            " asks for.")
                    .withRemedy("Correct the name, or leave that out.");
        }
        return Message.of("The network has no agent " + Words.quote(name) + "." + finder.suggestion(name))
                .withRemedy(
                        anyKnown
                                ? Message.of(
                                        "Correct the name, or leave out such rows with ",
                                        Setting.SKIP_UNKNOWN.to(true),
                                        ".")
                                : "Check that the two files belong together.")
                .withSuggestion(OTHER_COLUMN);
    }

    /** Keeps the readings of some of the agents, given by id. */
    public Assignment restrictedTo(List<String> kept, Consumer<String> notes) {
        if (kept.size() == agents.size()) {
            return this;
        }
        int[] rows =
                kept.stream().mapToInt(id -> rowOfAgent[agents.indexOf(id)]).toArray();
        long dropped = Arrays.stream(rowOfAgent).filter(row -> row >= 0).count()
                - Arrays.stream(rows).filter(row -> row >= 0).count();
        noteDropped(dropped, notes);
        return new Assignment(readings, kept, rows);
    }

    public Readings readings() {
        return readings;
    }

    public List<String> agents() {
        return agents;
    }

    /** The agent's row, or -1 if it has none. */
    public int row(int agent) {
        return rowOfAgent[agent];
    }

    public @Nullable BigDecimal value(int agent, int column) {
        return rowOfAgent[agent] < 0
                ? null
                : readings.value(rowOfAgent[agent], column).orElse(null);
    }
}
