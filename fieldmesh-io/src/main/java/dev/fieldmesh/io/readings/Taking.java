package dev.fieldmesh.io.readings;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.NameIndex;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.readings.ReadingsOptions.Take;
import dev.fieldmesh.io.schema.internal.Draft;
import dev.fieldmesh.io.text.Layout;
import dev.fieldmesh.io.text.Table;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Keeps one row for each agent of a log. */
final class Taking {
    private Taking() {}

    /**
     * The rows that count, in the order in which their agents first appear.
     *
     * @param names the column of the agents' names, or -1 to keep one row in all
     */
    static int[] rows(Layout layout, int names, Draft draft, ReadingsOptions options) {
        Take take = options.take;
        if (take == null) {
            return layout.rows().toArray();
        }
        IntFunction<Collection<String>> valuesOf =
                column -> layout.cells(column).distinct().toList();
        if (take == Take.NEWEST || take == Take.OLDEST) {
            return rows(layout, names, take, TimeReader.find(layout, valuesOf, draft, options, Setting.TAKE.to(take)));
        }
        int[] rows = rows(layout, names, take, null);
        Take byTime = take == Take.LAST ? Take.NEWEST : Take.OLDEST;
        try {
            TimeReader times =
                    TimeReader.find(layout, valuesOf, new Draft(options.dialect, note -> {}), options, byTime);
            int[] others = rows(layout, names, byTime, times);
            IntStream.range(0, rows.length)
                    .filter(agent ->
                            rows[agent] != others[agent] && times.sample().dated())
                    .findFirst()
                    .ifPresent(agent -> draft.note(Message.of(layout.table().location(rows[agent])
                                    + ": This row is the " + Words.of(take) + " of its agent in the file, but line "
                                    + layout.table().line(others[agent]) + " has "
                                    + (take == Take.LAST ? "a later" : "an earlier") + " time.")
                            .withRemedy("To go by time, give ", Setting.TAKE.to(byTime), ".")));
        } catch (BadInputException withoutTimes) {
            // Going by position needs no times.
            return rows;
        }
        return rows;
    }

    /** Among rows with the same time, the newest is the last and the oldest is the first. */
    private static int[] rows(Layout layout, int names, Take take, @Nullable TimeReader times) {
        Table table = layout.table();
        boolean latest = take == Take.LAST || take == Take.NEWEST;
        NameIndex seen = new NameIndex();
        int[] rows = new int[table.rows()];
        List<Instant> kept = new ArrayList<>();
        for (int row = layout.first(); row < table.rows(); row++) {
            int agent = seen.intern(names < 0 ? "" : table.cell(row, names));
            Instant time =
                    times == null ? Instant.EPOCH : times.read(table, row).instant();
            if (agent == kept.size()) {
                kept.add(time);
                rows[agent] = row;
            } else if (time.isBefore(kept.get(agent)) != latest) {
                kept.set(agent, time);
                rows[agent] = row;
            }
        }
        return Arrays.copyOf(rows, seen.size());
    }
}
