package dev.fieldmesh.io.readings;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.text.Times;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A length of time to group by. Intervals are counted from the start of 1970, and weeks from a Monday.
 *
 * @param count of milliseconds, or of months
 */
record Interval(long count, boolean months, long startMilliseconds) {
    private static final Pattern FORM = Pattern.compile("(\\d{1,6})? ?([A-Za-z]+)");
    private static final long DAY = 86_400_000;

    static Interval parse(String text) {
        Matcher found = FORM.matcher(text.strip());
        long count = !found.matches() ? 0 : found.group(1) == null ? 1 : Long.parseLong(found.group(1));
        // pandas writes a month as M, and others a minute.
        String unit = count == 0 || found.group(2).equals("M") || found.group(2).equals("MS")
                ? ""
                : found.group(2).toLowerCase(Locale.ROOT);
        return switch (unit) {
            case "ms" -> new Interval(count, false, 0);
            case "s", "second", "seconds" -> new Interval(1000 * count, false, 0);
            case "m", "min", "minute", "minutes" -> new Interval(60_000 * count, false, 0);
            case "h", "hour", "hours" -> new Interval(3_600_000 * count, false, 0);
            case "d", "day", "days" -> new Interval(DAY * count, false, 0);
            case "w", "week", "weeks" -> new Interval(7 * DAY * count, false, 4 * DAY);
            case "mo", "month", "months" -> new Interval(count, true, 0);
            case "y", "year", "years" -> new Interval(12 * count, true, 0);
            default ->
                throw new BadInputException(Message.of(Setting.INTERVAL, " cannot be " + Words.quote(text) + ".")
                        .withRemedy(
                                "Give a whole number and one of the units ms, s, m, h, d, w, mo and y, such as 15m."));
        };
    }

    /** The number of the interval that holds a time. */
    long number(Instant time) {
        if (months) {
            LocalDate day = LocalDate.ofInstant(time, ZoneOffset.UTC);
            return Math.floorDiv(12L * (day.getYear() - 1970) + day.getMonthValue() - 1, count);
        }
        return Math.floorDiv(time.toEpochMilli() - startMilliseconds, count);
    }

    /** The start of an interval, written like this time. All keys are equally long, so that they sort as text. */
    String key(long number, Times.Time like) {
        LocalDateTime start = months
                ? LocalDate.EPOCH.plusMonths(number * count).atStartOfDay()
                : LocalDateTime.ofInstant(Instant.ofEpochMilli(number * count + startMilliseconds), ZoneOffset.UTC);
        String form = (like.dated() ? "uuuu-MM-dd'T'" : "") + "HH:mm:ss" + (months || count % 1000 == 0 ? "" : ".SSS")
                + (like.offset() == null ? "" : "'Z'");
        return DateTimeFormatter.ofPattern(form, Locale.ROOT).format(start);
    }

    /** Whether it is no whole number of days. */
    boolean cutsDays() {
        return !months && count % DAY != 0;
    }
}
