package dev.fieldmesh.io.readings;

import dev.fieldmesh.aggregate.internal.AgentFinder;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.io.text.RowNames;
import dev.fieldmesh.io.text.Subject;
import dev.fieldmesh.io.text.Vocabulary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is known of the agents that a table of readings is for, which may be nothing. */
final class Agents implements Subject {
    private final ReadingsOptions options;
    private final @Nullable AgentFinder finder;
    private final String source;

    Agents(String source, ReadingsOptions options) {
        this.source = source;
        this.options = options;
        finder =
                options.network == null || options.byOrder || options.unnamed ? null : new AgentFinder(options.network);
    }

    boolean areKnown() {
        return finder != null;
    }

    /** The number of the agent with this name, or a negative value. */
    int find(String name) {
        return finder == null ? -1 : options.naming == null ? finder.find(name) : finder.find(name, options.naming);
    }

    boolean has(String name) {
        return find(name) >= 0;
    }

    @Override
    public boolean isHeader(List<String> row) {
        return KnownColumnNames.isHeader(row);
    }

    @Override
    public boolean namesAgents(List<String> headings) {
        return options.transposed || KnownColumnNames.nameColumn(headings) >= 0;
    }

    @Override
    public boolean isName(String key, String tuple) {
        return namesAgentsBy(key) || (!key.isEmpty() && has(tuple));
    }

    private boolean namesAgentsBy(String key) {
        return KnownColumnNames.nameColumn(List.of(key)) == 0
                || Vocabulary.isCounter(key)
                || key.equals(options.idColumn);
    }

    /** The outer keys are the agents, unless the options or the network say otherwise. */
    @Override
    public boolean keysAreColumns(List<String> outer, List<String> inner) {
        if (options.transposed) {
            return false;
        }
        if (options.idColumn != null && outer.contains(options.idColumn)) {
            return true;
        }
        long outerAgents = outer.stream().filter(this::has).count();
        long innerAgents = inner.stream().filter(this::has).count();
        if (outerAgents == 0) {
            return areKnown() && (innerAgents > 0 || RowNames.areWhole(inner));
        }
        // A frame without names for its columns has the outer keys 0, 1 and so on, which may be agents by chance.
        if (RowNames.arePositions(outer) && innerAgents > outerAgents && !RowNames.arePositions(inner)) {
            return true;
        }
        if (RowNames.arePositions(outer) && innerAgents > outerAgents) {
            options.notes.note(Message.of(source + ": The outer keys were taken for the agents.")
                    .withRemedy("If the inner keys are, give ", Setting.TRANSPOSE.to(true), "."));
        }
        return false;
    }

    @Override
    public String absent() {
        return "null";
    }
}
