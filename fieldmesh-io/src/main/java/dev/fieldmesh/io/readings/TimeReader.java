package dev.fieldmesh.io.readings;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.readings.ReadingsOptions.DateOrder;
import dev.fieldmesh.io.schema.Schema.Basis;
import dev.fieldmesh.io.schema.Schema.Role;
import dev.fieldmesh.io.schema.internal.Column;
import dev.fieldmesh.io.schema.internal.ColumnNames;
import dev.fieldmesh.io.schema.internal.Draft;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Layout;
import dev.fieldmesh.io.text.Missing;
import dev.fieldmesh.io.text.Table;
import dev.fieldmesh.io.text.Times;
import dev.fieldmesh.io.text.Vocabulary;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the time of a row.
 *
 * @param column that of the times, or of the dates if the times of day stand apart
 * @param clockColumn that of the times of day, or -1
 * @param hasOrder whether the dates are written with the day or the month first
 * @param sample the first time, which all others must be like in having a zone and a date
 */
record TimeReader(int column, int clockColumn, boolean dayFirst, boolean hasOrder, Times.Time sample, String title) {
    private static final Instant RECENT = Instant.ofEpochSecond(900_000_000);
    private static final Instant FAR_AHEAD = Instant.ofEpochSecond(4_200_000_000L);

    /** Finds the times of a log and gives their columns the role, or stops. {@code purpose} is what needs them. */
    static TimeReader find(TableRows rows, Draft draft, ReadingsOptions options, Object purpose) {
        Layout layout = rows.layout();
        ColumnNames names = ColumnNames.of(layout);
        List<Column> all = Column.of(layout);
        List<Column> found = options.timeColumn == null
                ? candidates(all, draft)
                : List.of(all.get(draft.giveNamed(names, options.timeColumn, Setting.TIME_COLUMN, Role.TIME)));
        if (found.isEmpty()) {
            throw new BadInputException(
                    layout.table().text().at(0),
                    Message.of("No column holds times, and ", purpose, " needs them.")
                            .withRemedy("Name one with ", Setting.TIME_COLUMN, "."));
        }
        Column chosen = found.get(0);
        Column partner = partner(chosen, all);
        boolean rivals = found.stream()
                .anyMatch(other -> !other.equals(chosen) && !other.equals(partner) && !other.isConstant());
        boolean sure = options.timeColumn != null
                || (!rivals
                        && (chosen.holdsDates() || Vocabulary.isTime(chosen.heading()))
                        && (partner != null || !isClock(chosen)));
        Basis basis = sure
                ? Basis.EVIDENT
                : draft.assume(
                        Message.of(layout.table().text().name() + ": The times were taken from "
                                        + names.title(chosen.index())
                                        + (partner == null && isClock(chosen) ? ", all as of one day." : "."))
                                .withRemedy("For another, give ", Setting.TIME_COLUMN, "."),
                        Setting.TIME_COLUMN.to(names.reference(chosen.index())));
        int one = draft.give(chosen.index(), Role.TIME, basis);
        int other = draft.give(partner == null ? -1 : partner.index(), Role.TIME, basis);
        return partner != null && isClock(chosen)
                ? of(rows, other, one, draft, options)
                : of(rows, one, other, draft, options);
    }

    /** Decides how the times in a column are written. */
    static TimeReader of(TableRows rows, int column, int clockColumn, Draft draft, ReadingsOptions options) {
        Layout layout = rows.layout();
        Table table = layout.table();
        String title = ColumnNames.of(layout).title(column);
        int row = layout.rows()
                .filter(at -> !Missing.isUsual(table.cell(at, column)))
                .findFirst()
                .orElse(layout.first());
        String first = table.cell(row, column);
        boolean hasOrder = Times.hasOrder(first);
        boolean dayFirst = options.dateOrder != null
                ? options.dateOrder == DateOrder.DAY_FIRST
                : !hasOrder || DayOrMonth.isDayFirst(rows, column, draft);
        String text = joined(first, clockColumn < 0 ? "" : table.cell(row, clockColumn));
        Times.Time sample = Times.parse(text, dayFirst);
        if (sample == null) {
            throw unreadable(text, title, dayFirst).at(table.location(row));
        }
        return new TimeReader(column, clockColumn, dayFirst, hasOrder, sample, title);
    }

    /** Whether a column holds only days, whose times stand in the next. */
    static boolean hasClockBeside(Layout layout, int column) {
        List<Column> all = Column.of(layout);
        return isDay(all.get(column)) && partner(all.get(column), all) != null;
    }

    /** Whether numbers are Unix times of these decades, or spell dates. */
    static boolean holdsStamps(Column column) {
        return column.any(Numbers::isNumber) && column.all(cell -> Missing.isUsual(cell) || isStamp(cell));
    }

    static boolean isStamp(String cell) {
        Times.Time time = cell.length() >= 8 && Numbers.isNumber(cell) ? Times.parse(cell, true) : null;
        return time != null && time.instant().isAfter(RECENT) && time.instant().isBefore(FAR_AHEAD);
    }

    /** Errors are left for the caller to place. */
    Times.Time read(String cell, String clock) {
        String text = joined(cell, clock);
        Times.Time time = clockColumn >= 0 && clock.isEmpty() ? null : Times.parse(text, dayFirst);
        if (time == null) {
            throw unreadable(text, title, dayFirst);
        }
        // A workbook and many programs leave the time off at midnight, but none of them leaves off a zone.
        if (time.dated() != sample.dated() || (time.offset() == null) != (sample.offset() == null)) {
            throw new BadInputException(Words.quote(text) + " in " + title + " has "
                    + (time.dated() != sample.dated()
                            ? (time.dated() ? "a date" : "no date")
                            : time.offset() == null ? "no zone" : "a zone")
                    + ", unlike the first time, so the two cannot be compared. Write all times alike.");
        }
        return time;
    }

    private static String joined(String cell, String clock) {
        return clock.isEmpty() ? cell : cell + (Numbers.whole(cell) >= 0 ? "T" : " ") + clock;
    }

    private static BadInputException unreadable(String text, String title, boolean dayFirst) {
        boolean otherOrder = Times.parse(text, !dayFirst) != null;
        return new BadInputException(
                text.isEmpty()
                        ? "The row has no time in " + title + ". Add it, or remove the row."
                        : Words.quote(text) + " in " + title + " is no time"
                                + (otherOrder ? " with the " + (dayFirst ? "day" : "month") + " first" : "")
                                + ". Write it as in 2024-03-01T12:00:00, or remove the row.");
    }

    /** Written dates come before numbers, those that change before those that do not, and then headings break the tie. */
    private static List<Column> candidates(List<Column> all, Draft draft) {
        List<Column> free =
                all.stream().filter(column -> !draft.isGiven(column.index())).toList();
        List<Column> told = free.stream()
                .filter(column ->
                        column.holdsDates() || (Vocabulary.isTime(column.heading()) && !column.all(Missing::isUsual)))
                .toList();
        return (told.isEmpty() ? free.stream().filter(TimeReader::holdsStamps) : told.stream())
                .sorted(Comparator.comparing(
                                (Column column) -> !column.holdsDates() && !holdsStamps(column) && !isClock(column))
                        .thenComparing(Column::isConstant)
                        .thenComparing(column -> !Vocabulary.isTime(column.heading())))
                .toList();
    }

    /** The times of day beside a column of dates, or the dates beside one of times of day. */
    private static @Nullable Column partner(Column chosen, List<Column> all) {
        Predicate<Column> completes =
                isClock(chosen) ? TimeReader::isDay : isDay(chosen) ? TimeReader::isClock : column -> false;
        return IntStream.of(chosen.index() + 1, chosen.index() - 1)
                .filter(index -> index >= 0 && index < all.size())
                .mapToObj(all::get)
                .filter(completes)
                .findFirst()
                .orElse(null);
    }

    private static boolean isClock(Column column) {
        Times.Time time = Times.parse(column.cells().get(0), true);
        return time != null && !time.dated();
    }

    private static boolean isDay(Column column) {
        return (column.holdsDates()
                        || (holdsStamps(column) && column.cells().get(0).length() == 8))
                && column.all(cell -> cell.length() <= 11 && cell.indexOf(':') < 0);
    }
}
