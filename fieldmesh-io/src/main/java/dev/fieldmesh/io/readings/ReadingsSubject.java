package dev.fieldmesh.io.readings;

import dev.fieldmesh.base.Assumption;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.io.schema.internal.KnownNames;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.RowNames;
import dev.fieldmesh.io.text.Subject;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.io.text.Vocabulary;
import java.util.List;
import java.util.Objects;

/** What a table of readings is expected to hold, given what is known of its agents, which may be nothing. */
record ReadingsSubject(String source, KnownNames agents, ReadingsOptions options) implements Subject {
    static ReadingsSubject of(Text text, ReadingsOptions options) {
        boolean known = options.network != null && !options.byOrder && !options.unnamed;
        return new ReadingsSubject(
                text.name(),
                known ? KnownNames.of(Objects.requireNonNull(options.network), options.naming) : KnownNames.NONE,
                options);
    }

    /** Headings may be numbers, such as years or agents' ids, so only the first cell can vouch for such a row. */
    @Override
    public boolean isHeader(List<String> row) {
        if (row.size() > 1 && (Vocabulary.headsNames(row.get(0)) || Vocabulary.isTime(row.get(0)))) {
            return row.stream().noneMatch(cell -> Numbers.isNumber(cell) && Numbers.whole(cell) < 0);
        }
        return row.stream().anyMatch(Vocabulary::headsNames) && row.stream().noneMatch(Numbers::isNumber);
    }

    @Override
    public boolean namesAgents(List<String> headings) {
        return options.transposed || headings.stream().anyMatch(Vocabulary::headsNames);
    }

    @Override
    public boolean isName(String key, String tuple) {
        return Vocabulary.headsNames(key)
                || Vocabulary.isCounter(key)
                || key.equals(options.idColumn)
                || (!key.isEmpty() && agents.has(tuple));
    }

    /** The outer keys are the agents, unless the options or the network say otherwise. */
    @Override
    public boolean keysAreColumns(List<String> outer, List<String> inner) {
        if (options.transposed || (options.idColumn != null && outer.contains(options.idColumn))) {
            return !options.transposed;
        }
        long outerAgents = outer.stream().filter(agents::has).count();
        long innerAgents = inner.stream().filter(agents::has).count();
        if (outerAgents == 0) {
            return agents.count() > 0 && (innerAgents > 0 || RowNames.areWhole(inner));
        }
        // A frame without names for its columns has the outer keys 0, 1 and so on, which may be agents by chance.
        boolean doubtful = RowNames.arePositions(outer) && innerAgents > outerAgents;
        if (doubtful && RowNames.arePositions(inner) && options.idColumn == null) {
            options.notes.assume(Assumption.of(
                    Message.of(source + ": The outer keys were taken for the agents.")
                            .withRemedy("If the inner keys are, give ", Setting.TRANSPOSE.to(true), "."),
                    Setting.ID_COLUMN.to("agent")));
        }
        return doubtful && !RowNames.arePositions(inner);
    }

    @Override
    public String absent() {
        return "null";
    }
}
