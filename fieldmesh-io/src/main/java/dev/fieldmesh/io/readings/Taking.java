package dev.fieldmesh.io.readings;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.PairIndex;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.readings.ReadingsOptions.Take;
import dev.fieldmesh.io.schema.internal.Draft;
import dev.fieldmesh.io.text.RowCursor;
import dev.fieldmesh.io.text.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps one row of a log for each agent in each group. Among rows with the same time, the newest is the last. */
final class Taking {
    /** The row that is kept so far, and the one that going by time would keep. */
    private static final class Choice {
        private RowCursor.@Nullable Kept row;
        private @Nullable Instant time;
        private @Nullable Instant bestTime;
        private int bestLine;

        /** The line of a different row that has the best time too, or 0. */
        private int tiedLine;
    }

    private final Take take;
    private final boolean latest;
    private final boolean byTime;
    private final Map<String, Integer> names = new HashMap<>();
    private final PairIndex bins = new PairIndex();
    private final List<Choice> choices = new ArrayList<>();

    /** Null where going by position has no times to be compared with. */
    private @Nullable RowKeys clock;

    private Taking(Take take) {
        this.take = take;
        latest = take == Take.LAST || take == Take.NEWEST;
        byTime = take == Take.NEWEST || take == Take.OLDEST;
    }

    /**
     * The rows that count, in the order in which their agents first appear.
     *
     * @param names the column of the agents' names, or -1 to keep one row for each group
     */
    static TableRows of(TableRows rows, int names, Grouping grouping, Draft draft, ReadingsOptions options) {
        if (options.take == null || options.take == Take.ALL) {
            return rows;
        }
        Taking taking = new Taking(options.take);
        RowKeys keys = grouping.keys();
        taking.clock = grouping.times() != null ? keys : anyClock(rows, options);
        rows.forEach(row -> {
            keys.of(row);
            taking.offer(row, names < 0 ? "" : row.cell(names), keys.number());
        });
        taking.noteOtherOrder(rows.layout().table().text(), draft);
        taking.doubtTie(rows.layout().table().text(), draft);
        return TableRows.of(
                rows.layout().withRows(taking.choices.stream().map(choice -> Objects.requireNonNull(choice.row))));
    }

    private static @Nullable RowKeys anyClock(TableRows rows, ReadingsOptions options) {
        try {
            TimeReader times = TimeReader.find(
                    TableRows.of(rows.layout()), new Draft(options.dialect, note -> {}), options, Setting.TAKE);
            return times.sample().dated() ? new RowKeys(new int[0], null, times) : null;
        } catch (BadInputException withoutTimes) {
            return null;
        }
    }

    private void offer(RowCursor row, String name, int group) {
        int bin = bins.intern(names.computeIfAbsent(name, key -> names.size()), group);
        if (bin == choices.size()) {
            choices.add(new Choice());
        }
        Choice choice = choices.get(bin);
        Instant time = time(row);
        boolean best = time != null && (choice.bestTime == null || time.isBefore(choice.bestTime) != latest);
        if (byTime && choice.row != null && Objects.equals(time, choice.bestTime)) {
            if (!row.keep(null).cells().equals(choice.row.cells())) {
                choice.tiedLine = latest ? choice.bestLine : row.line();
            }
        } else if (best) {
            choice.tiedLine = 0;
        }
        if (best) {
            choice.bestTime = time;
            choice.bestLine = row.line();
        }
        if (choice.row == null || (byTime ? best : latest)) {
            choice.row = row.keep(choice.row);
            choice.time = time;
        }
    }

    private @Nullable Instant time(RowCursor row) {
        try {
            return clock == null ? null : clock.time(row).instant();
        } catch (BadInputException unreadable) {
            if (byTime) {
                throw unreadable;
            }
            clock = null;
            return null;
        }
    }

    private void noteOtherOrder(Text text, Draft draft) {
        choices.stream()
                .filter(choice -> clock != null && !Objects.equals(choice.time, choice.bestTime))
                .findFirst()
                .ifPresent(choice -> draft.note(Message.of(
                                text.at(Objects.requireNonNull(choice.row).line()) + ": This row is the "
                                        + Words.of(take) + " of its agent in the file, but line " + choice.bestLine
                                        + " has " + (latest ? "a later" : "an earlier") + " time.")
                        .withRemedy("To go by time, give ", Setting.TAKE.to(latest ? Take.NEWEST : Take.OLDEST), ".")));
    }

    private void doubtTie(Text text, Draft draft) {
        choices.stream()
                .filter(choice -> choice.tiedLine > 0)
                .findFirst()
                .ifPresent(choice -> draft.assume(
                        Message.of(text.at(choice.bestLine) + ": This row was taken for the " + Words.of(take)
                                        + " of its agent, though line " + choice.tiedLine + " has the same time.")
                                .withRemedy(
                                        "Write the whole time in one column. If the rows are in the order of time, give ",
                                        Setting.TAKE.to(latest ? Take.LAST : Take.FIRST),
                                        " instead.")));
    }
}
