package dev.fieldmesh.io.readings;

import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.readings.ReadingsOptions.DateOrder;
import dev.fieldmesh.io.schema.internal.Column;
import dev.fieldmesh.io.schema.internal.Draft;
import dev.fieldmesh.io.text.Times;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds whether the day or the month comes first in dates such as 03/04/2024. */
final class DayOrMonth {
    private final LongSummaryStatistics byDay = new LongSummaryStatistics();
    private final LongSummaryStatistics byMonth = new LongSummaryStatistics();
    private String last = "";
    private String doubtful = "";
    private @Nullable Boolean shown;

    private DayOrMonth() {}

    /** Where the year has two digits, it may also come first. */
    static DateOrder order(TableRows rows, int column, Draft draft) {
        List<String> dates = Column.of(rows.layout()).get(column).values().stream()
                .filter(Times::hasOrder)
                .toList();
        long byYear = span(dates, date -> Times.parse("20" + date, true));
        long otherwise =
                Math.min(span(dates, date -> Times.parse(date, true)), span(dates, date -> Times.parse(date, false)));
        if (byYear < otherwise
                || (byYear == otherwise
                        && dates.get(0).matches("\\d\\d-\\d\\d-\\d\\d\\b.*")
                        && byYear < Long.MAX_VALUE)) {
            draft.assume(
                    Message.of(rows.layout().table().text().name() + ": Dates such as " + Words.quote(dates.get(0))
                                    + " were taken to have the year first.")
                            .withRemedy("If they do not, give ", Setting.DATE_ORDER, "."),
                    Setting.DATE_ORDER.to(DateOrder.YEAR_FIRST));
            return DateOrder.YEAR_FIRST;
        }
        return isDayFirst(rows, column, draft) ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
    }

    /** The seconds from the first date to the last, or the most there can be if one cannot be read so. */
    private static long span(List<String> dates, Function<String, Times.@Nullable Time> reading) {
        LongSummaryStatistics seconds = new LongSummaryStatistics();
        for (String date : dates) {
            Times.Time time = reading.apply(date);
            if (time == null) {
                return Long.MAX_VALUE;
            }
            seconds.accept(time.instant().getEpochSecond());
        }
        return dates.isEmpty() ? Long.MAX_VALUE : seconds.getMax() - seconds.getMin();
    }

    /** A number above 12 settles it, and so do points between the parts. Otherwise a log is taken to be as short as it can be. */
    private static boolean isDayFirst(TableRows rows, int column, Draft draft) {
        DayOrMonth dates = new DayOrMonth();
        TableRows.of(rows.layout()).whileTrue(row -> dates.staysOpen(row.cell(column)));
        if (dates.shown == null && !rows.complete()) {
            rows.whileTrue(row -> dates.staysOpen(row.cell(column)));
        }
        return dates.shown != null
                ? dates.shown
                : dates.assume(rows.layout().table().text().name(), draft);
    }

    private boolean staysOpen(String cell) {
        if (cell.equals(last)) {
            return true;
        }
        last = cell;
        Times.Time day = Times.parse(cell, true);
        Times.Time month = Times.parse(cell, false);
        if ((day == null) != (month == null)) {
            shown = day != null;
        } else if (day != null && month != null) {
            byDay.accept(day.instant().getEpochSecond());
            byMonth.accept(month.instant().getEpochSecond());
            doubtful = doubtful.isEmpty() && !day.equals(month) ? cell : doubtful;
        }
        return shown == null;
    }

    private boolean assume(String source, Draft draft) {
        if (doubtful.isEmpty() || doubtful.substring(0, 3).contains(".")) {
            return true;
        }
        long lead = (byMonth.getMax() - byMonth.getMin()) - (byDay.getMax() - byDay.getMin());
        boolean dayFirst = lead == 0 ? !doubtful.toUpperCase(Locale.ROOT).endsWith("M") : lead > 0;
        draft.assume(
                Message.of(source + ": Dates such as " + Words.quote(doubtful) + " were taken to have the "
                                + (dayFirst ? "day" : "month") + " first.")
                        .withRemedy(
                                "If they do not, give ",
                                Setting.DATE_ORDER.to(dayFirst ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST),
                                "."),
                Setting.DATE_ORDER.to(dayFirst ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST));
        return dayFirst;
    }
}
