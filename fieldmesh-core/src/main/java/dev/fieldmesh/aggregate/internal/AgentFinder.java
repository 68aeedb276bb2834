package dev.fieldmesh.aggregate.internal;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.base.Assumption;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.base.internal.NameIndex;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the agent that a name means: by id, else by label, then either without case, outer spaces and Unicode form. */
public final class AgentFinder {
    static final int UNKNOWN = -1;
    static final int AMBIGUOUS = -2;

    private final Topology network;
    private final List<IntFunction<String>> spellings;
    /** Built only when needed, as most tables use the ids. */
    private final @Nullable Index[] indexes = new Index[3];

    public AgentFinder(Topology network) {
        this.network = network;
        spellings = List.of(this::label, agent -> loose(network.agents().get(agent)), agent -> loose(label(agent)));
    }

    /** The agent's number, or a negative value if no agent, or more than one, has this name. */
    public int find(String name) {
        int agent = network.agents().indexOf(name);
        for (int way = 0; way < indexes.length && agent == UNKNOWN; way++) {
            agent = index(way).find(way == 0 ? name : loose(name));
        }
        return agent;
    }

    /** As {@link #find(String)}, but among the ids alone or the labels alone. */
    public int find(String name, Readings.Naming naming) {
        boolean byId = naming == Readings.Naming.ID;
        int agent = byId ? network.agents().indexOf(name) : findLabel(name);
        return agent == UNKNOWN ? index(byId ? 1 : 2).find(loose(name)) : agent;
    }

    /** As {@link #find(String)}, for a name that a user typed. One that fits only as another spelling of a number is an assumption. */
    public int findTyped(String name, Notes notes) {
        int agent = find(name);
        String folded = Words.folded(name);
        if (agent >= 0
                && !folded.equals(Words.folded(network.agents().get(agent)))
                && !folded.equals(Words.folded(label(agent)))) {
            notes.assume(Assumption.of(Message.of(Words.quote(name) + " was taken for the agent "
                            + Words.quote(network.agents().get(agent)) + ".")
                    .withRemedy("Write its name as the network does.")));
        }
        return agent;
    }

    int findLabel(String name) {
        return index(0).find(name);
    }

    /** The ids of the agents that an ambiguous name could mean. */
    List<String> candidates(String name) {
        String wanted = loose(name);
        return IntStream.range(0, network.size())
                .filter(agent -> spellings.get(1).apply(agent).equals(wanted)
                        || spellings.get(2).apply(agent).equals(wanted))
                .mapToObj(network.agents()::get)
                .toList();
    }

    public String suggestion(String name) {
        Iterable<String> names = () -> Stream.concat(
                        network.agents().stream(),
                        IntStream.range(0, network.size()).mapToObj(this::label))
                .iterator();
        // Spreadsheets drop the zeros of 007.
        for (String candidate : names) {
            if (!name.isEmpty() && withoutZeros(candidate).equals(withoutZeros(name))) {
                return " Did you mean " + Words.quote(candidate) + "?";
            }
        }
        return Words.suggestion(name, names);
    }

    private static String withoutZeros(String name) {
        int start = 0;
        while (start < name.length() - 1 && name.charAt(start) == '0') {
            start++;
        }
        return name.substring(start);
    }

    private String label(int agent) {
        return network.label(agent).orElse("");
    }

    private static String loose(String name) {
        return Words.plainWhole(Words.folded(name));
    }

    private Index index(int way) {
        Index index = indexes[way];
        if (index == null) {
            index = new Index(network.size(), spellings.get(way));
            indexes[way] = index;
        }
        return index;
    }

    private static final class Index {
        private final NameIndex names = new NameIndex();
        private final int[] agents;

        Index(int size, IntFunction<String> spelling) {
            agents = new int[size];
            for (int agent = 0; agent < size; agent++) {
                int known = names.size();
                int number = names.intern(spelling.apply(agent));
                agents[number] = number == known ? agent : AMBIGUOUS;
            }
        }

        int find(String name) {
            int number = name.isEmpty() ? -1 : names.find(name);
            return number < 0 ? UNKNOWN : agents[number];
        }
    }
}
