package dev.fieldmesh.io.text;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.io.support.Numbers;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates and times as people and programs write them. */
public final class Times {
    /**
     * A point in time. One without a zone counts as if it were in UTC.
     *
     * @param offset the seconds by which its zone is ahead of UTC, or null if it has no zone
     * @param dated false for a time of day alone, which counts as one on 1 January 1970
     */
    public record Time(Instant instant, @Nullable Integer offset, boolean dated) {}

    private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec ";

    /** A class of its own, so that tables without times do not compile the patterns. */
    private static final class Forms {
        private static final String CLOCK =
                "(?<hour>\\d\\d?)(?::(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,12}))?)?"
                        + "|[.-]?(?<minuteToo>\\d\\d)(?:[.-]?(?<secondToo>\\d\\d)(?:[.,](?<fractionToo>\\d{1,12}))?)?)?"
                        + " ?(?<half>[AP]M)? ?(?<utc>Z|UTC|GMT)?(?:(?<sign>[-+])(?<hours>\\d\\d):?(?<minutes>\\d\\d)?(?: [A-Z]{3,5}|\\[[\\w/+-]+])?)?";
        private static final String DAY =
                "(?:[A-Z]{3},? )?(?:(?<a>\\d{1,4})(?<mark>[-/.])(?<b>\\d\\d?)\\k<mark>(?<c>\\d{1,4})"
                        + "|(?<compact>\\d{8})(?=T)|(?<day>\\d\\d?)[- /](?<name>[A-Z]{3,9})[- /](?<year>\\d{4})|(?<nameFirst>[A-Z]{3,9}) (?<dayLast>\\d\\d?),? (?<yearLast>\\d{4}))";
        static final Pattern DATE = Pattern.compile(DAY + "(?:(?:T|_|:|,? +)" + CLOCK + ")?", Pattern.CASE_INSENSITIVE);
        static final Pattern TIME_OF_DAY =
                Pattern.compile("(?=\\d\\d?:|\\d\\d?\\.\\d\\d\\.\\d\\d$)" + CLOCK, Pattern.CASE_INSENSITIVE);
        static final Pattern LOOK = Pattern.compile(
                "(\\d{4}[-/]\\d\\d[-/]\\d\\d|\\d\\d?[-/.]\\d\\d?[-/.]\\d{4})([ T].*)?|\\d\\d?:\\d\\d(:\\d\\d([.,]\\d+)?)?( [AP]M)?");
    }

    private Times() {}

    /** Whether a cell is written as a date or a time of day. Numbers are not, nor are names such as 1.2.3. */
    public static boolean looksLikeOne(String cell) {
        if (cell.length() < 4
                || cell.length() > 64
                || cell.chars().filter(Character::isDigit).count() < 3
                || Numbers.isNumber(cell)) {
            return false;
        }
        return Forms.LOOK.matcher(cell).matches()
                || (cell.length() > 10 && (parse(cell, true) != null || parse(cell, false) != null));
    }

    /** The time in a cell, or null. {@code dayFirst} says how to read a date such as 03/04/2024. */
    public static @Nullable Time parse(String cell, boolean dayFirst) {
        if (cell.isEmpty() || cell.length() > 64) {
            return null;
        }
        try {
            Time usual = usual(cell);
            if (usual != null) {
                return usual;
            }
            if (Character.isDigit(cell.charAt(0)) && Numbers.fits(cell.replace(',', '.'), '.')) {
                return number(cell.replace(',', '.'));
            }
            if (cell.length() == 7 && cell.charAt(4) == '-' && digits(cell, 0, 4) >= 0) {
                return parse(cell + "-01", dayFirst);
            }
            Matcher date = Forms.DATE.matcher(cell.replace('\u202F', ' '));
            if (date.matches()) {
                return at(day(date, dayFirst), date, true);
            }
            Matcher clock = Forms.TIME_OF_DAY.matcher(cell);
            return clock.matches() ? at(LocalDate.EPOCH, clock, false) : null;
        } catch (DateTimeException | ArithmeticException | BadInputException impossible) {
            return null;
        }
    }

    /** Whether the cell is a date whose day and month are written as numbers, before the year. */
    public static boolean hasOrder(String cell) {
        Matcher date = Forms.DATE.matcher(cell);
        return date.matches() && date.group("a") != null && date.group("a").length() <= 2;
    }

    /** The two forms that long logs have, without the slow patterns. It is null for any other. */
    private static @Nullable Time usual(String cell) {
        int length = cell.length();
        long unix = length == 10 || length == 13 ? Numbers.whole(cell) : -1;
        if (unix >= 0) {
            return new Time(length == 10 ? Instant.ofEpochSecond(unix) : Instant.ofEpochMilli(unix), 0, true);
        }
        if (length < 19
                || cell.charAt(4) != '-'
                || cell.charAt(7) != '-'
                || (cell.charAt(10) != 'T' && cell.charAt(10) != ' ')
                || cell.charAt(13) != ':'
                || cell.charAt(16) != ':') {
            return null;
        }
        int zone = 19;
        int nanoseconds = 0;
        if (length > 20 && cell.charAt(zone) == '.') {
            zone++;
            for (int worth = 100_000_000; worth > 0 && zone < length && digits(cell, zone, 1) >= 0; worth /= 10) {
                nanoseconds += worth * digits(cell, zone++, 1);
            }
        }
        boolean offset = length == zone + 6
                && "+-".indexOf(cell.charAt(zone)) >= 0
                && cell.charAt(zone + 3) == ':'
                && digits(cell, zone + 1, 2) >= 0
                && digits(cell, zone + 4, 2) >= 0;
        if (zone == 20
                || digits(cell, 0, 4) < 0
                || digits(cell, 11, 2) == 24
                || digits(cell, 17, 2) == 60
                || !(offset || length == zone || (length == zone + 1 && cell.charAt(zone) == 'Z'))) {
            return null;
        }
        int sign = offset && cell.charAt(zone) == '-' ? -1 : 1;
        ZoneOffset ahead = offset
                ? ZoneOffset.ofHoursMinutes(sign * digits(cell, zone + 1, 2), sign * digits(cell, zone + 4, 2))
                : ZoneOffset.UTC;
        LocalDateTime local = LocalDateTime.of(
                digits(cell, 0, 4),
                digits(cell, 5, 2),
                digits(cell, 8, 2),
                digits(cell, 11, 2),
                digits(cell, 14, 2),
                digits(cell, 17, 2),
                nanoseconds);
        return new Time(local.toInstant(ahead), length == zone ? null : ahead.getTotalSeconds(), true);
    }

    /** The value of so many digits, or -1 if one is none. */
    private static int digits(String cell, int start, int count) {
        int value = 0;
        for (int at = start; at < start + count; at++) {
            int digit = cell.charAt(at) - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = 10 * value + digit;
        }
        return value;
    }

    /** Digits that spell a date, such as 20240108, or else Unix time, whose unit shows in its size. */
    private static @Nullable Time number(String digits) {
        int length = digits.length();
        if ((length == 8 || length == 12 || length == 14)
                && Numbers.whole(digits) >= 0
                && (digits.startsWith("19") || digits.startsWith("20"))) {
            return parse(digits.substring(0, 8) + "T" + (length == 8 ? "00" : digits.substring(8)), true);
        }
        BigDecimal value = Numbers.parse(digits);
        int size = value == null ? 0 : value.precision() - value.scale();
        if (value == null || size > 19) {
            return null;
        }
        BigDecimal seconds = value.movePointLeft(size <= 11 ? 0 : size <= 14 ? 3 : size <= 17 ? 6 : 9);
        return new Time(
                Instant.ofEpochSecond(
                        seconds.longValue(),
                        seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue()),
                0,
                true);
    }

    private static LocalDate day(Matcher date, boolean dayFirst) {
        if (date.group("compact") != null) {
            return LocalDate.parse(date.group("compact"), DateTimeFormatter.BASIC_ISO_DATE);
        }
        if (date.group("a") == null) {
            String month = Objects.requireNonNullElse(date.group("name"), date.group("nameFirst"));
            int place = MONTHS.indexOf(month.substring(0, 3).toLowerCase(Locale.ROOT) + " ");
            return LocalDate.of(
                    part(date, "year", "yearLast"), place < 0 ? 0 : place / 4 + 1, part(date, "day", "dayLast"));
        }
        int first = part(date, "a");
        int second = part(date, "b");
        int last = part(date, "c");
        if (date.group("a").length() == 4) {
            return LocalDate.of(first, second, last);
        }
        if (date.group("c").length() % 2 != 0) {
            throw new DateTimeException("A year has two digits or four.");
        }
        // POSIX puts the two-digit years from 69 on in the last century.
        int year = date.group("c").length() == 4 ? last : last + (last < 69 ? 2000 : 1900);
        return dayFirst ? LocalDate.of(year, second, first) : LocalDate.of(year, first, second);
    }

    private static Time at(LocalDate day, Matcher clock, boolean dated) {
        int hour = part(clock, "hour");
        if (clock.group("half") != null) {
            hour = (int) ChronoField.CLOCK_HOUR_OF_AMPM.checkValidValue(hour) % 12
                    + (clock.group("half").equalsIgnoreCase("PM") ? 12 : 0);
        }
        String fraction = Objects.requireNonNullElse(
                clock.group("fraction"), Objects.requireNonNullElse(clock.group("fractionToo"), ""));
        int second = part(clock, "second", "secondToo");
        // A leap second belongs to the minute that it ends, and loggers write the end of a day as 24:00.
        LocalTime time = LocalTime.of(
                hour == 24 ? 0 : hour,
                part(clock, "minute", "minuteToo"),
                second == 60 ? 59 : second,
                Integer.parseInt((fraction + "000000000").substring(0, 9)));
        boolean zoned = clock.group("utc") != null || clock.group("sign") != null;
        int sign = "-".equals(clock.group("sign")) ? -1 : 1;
        ZoneOffset offset = ZoneOffset.ofHoursMinutes(sign * part(clock, "hours"), sign * part(clock, "minutes"));
        if (hour == 24 && !time.equals(LocalTime.MIDNIGHT)) {
            throw new DateTimeException("A day ends at 24:00.");
        }
        return new Time(
                day.plusDays(hour == 24 ? 1 : 0).atTime(time).toInstant(offset),
                zoned ? offset.getTotalSeconds() : null,
                dated);
    }

    /** The first of these groups that is present, or 0. */
    private static int part(Matcher found, String... groups) {
        for (String group : groups) {
            if (found.group(group) != null) {
                return Integer.parseInt(found.group(group));
            }
        }
        return 0;
    }
}
