package dev.fieldmesh.io.readings;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.schema.internal.Column;
import dev.fieldmesh.io.schema.internal.ColumnNames;
import dev.fieldmesh.io.schema.internal.Draft;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.Times;
import java.math.BigDecimal;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/** A condition such as {@code t>=20} or {@code time<2024-03-01}. A missing cell meets none. */
record Comparing(TableRows rows, int column, Condition condition, Draft draft, ReadingsOptions options) {
    Predicate<String> test() {
        Column cells = Column.of(rows.layout()).get(column);
        ToIntFunction<String> comparison =
                Numbers.isNumber(condition.value()) && !cells.holdsDates() ? numbers() : times();
        MissingMarks missing = new MissingMarks(options.missing, '.');
        return cell -> !missing.isMissing(cell) && condition.operator().holds(comparison.applyAsInt(cell));
    }

    private ToIntFunction<String> numbers() {
        char mark = draft.decimalMark(rows.layout(), column);
        String text = condition.value();
        BigDecimal value =
                Objects.requireNonNull(Numbers.parse(text, Numbers.fits(text, mark) ? mark : mark == ',' ? '.' : ','));
        if (mark == ',' && text.contains(".") && Numbers.fits(text, ',')) {
            draft.assume(
                    Message.of(rows.layout().table().text().name() + ": The point in the condition's "
                                    + Words.quote(text) + " was taken to group thousands, as it does in the table.")
                            .withRemedy("For decimals, write a comma."),
                    Setting.WHERE.to(ColumnNames.of(rows.layout()).reference(column)
                            + condition.operator().sign
                            + text.replace(".", "")));
        }
        return cell -> {
            BigDecimal number = Numbers.parse(cell, mark);
            if (number == null) {
                throw new BadInputException(Message.of(Words.quote(cell) + " in " + title()
                                + " is not a number, so it cannot be compared with " + Words.quote(text) + ".")
                        .withRemedy("Correct it, or give it to ", Setting.MISSING, "."));
            }
            return number.compareTo(value);
        };
    }

    private ToIntFunction<String> times() {
        String text = condition.value();
        boolean small = Numbers.isNumber(text) && Math.abs(Numbers.approximate(text)) < 1e7;
        if (small || (Times.parse(text, true) == null && Times.parse(text, false) == null)) {
            throw refusal(
                    Words.quote(text)
                            + (small
                                    ? " is no time, but " + title() + " holds times."
                                    : " is neither a number nor a time, so nothing is above or below it."),
                    "Write a time as in 2024-03-01T12:00, and choose text with = or !=.");
        }
        List<Column> all = Column.of(rows.layout());
        TimeParts parts = TimeParts.around(all.get(column), all);
        TimeReader reader = TimeReader.of(rows, parts.only(column), draft, options);
        Times.Time value = Times.parse(text, reader.dayFirst());
        if (value == null || (Times.hasOrder(text) && !reader.hasOrder())) {
            throw refusal("It is not clear which day " + Words.quote(text) + " is.", "Write it as in 2024-03-01.");
        }
        int last = parts.parts().get(parts.parts().size() - 1).column();
        if (last != column
                && text.contains(":")
                && (!TimeParts.isDay(all.get(column)) || !clock(value, value).equals(LocalTime.MIDNIGHT))) {
            throw refusal(
                    "The times in " + title() + " go on in "
                            + ColumnNames.of(rows.layout()).title(last) + ", but a condition sees only one column.",
                    "Compare the date alone, or write the whole time in one column.");
        }
        Times.Time sample = reader.sample();
        if (value.dated()
                && (!sample.dated()
                        || (value.offset() != null && sample.offset() == null && !Numbers.isNumber(text)))) {
            throw refusal(
                    "The times in " + title() + " have no " + (sample.dated() ? "zone" : "date") + ", but "
                            + Words.quote(text) + " has one.",
                    "Leave it off.");
        }
        if (value.dated() && value.offset() == null && sample.offset() != null && sample.offset() != 0) {
            draft.assume(
                    Message.of(rows.layout().table().text().name() + ": " + Words.quote(text)
                                    + " has no zone, and was taken to be in UTC, though the times in " + title()
                                    + " are not.")
                            .withRemedy("For another zone, add its offset."),
                    Setting.WHERE.to(ColumnNames.of(rows.layout()).reference(column)
                            + condition.operator().sign
                            + value.instant()));
        }
        return cell -> {
            Times.Time time = reader.read(reader.parts().text(own -> cell));
            return value.dated()
                    ? time.instant().compareTo(value.instant())
                    : clock(time, value).compareTo(clock(value, value));
        };
    }

    /** The time of day as it is written, or in the zone of the value if that has one. */
    private static LocalTime clock(Times.Time time, Times.Time value) {
        return LocalTime.ofInstant(
                time.instant(),
                ZoneOffset.ofTotalSeconds(
                        Objects.requireNonNullElse(value.offset(), Objects.requireNonNullElse(time.offset(), 0))));
    }

    private BadInputException refusal(String problem, String remedy) {
        return new BadInputException(
                rows.layout().table().text().at(0), Message.of(problem).withRemedy(remedy));
    }

    private String title() {
        return ColumnNames.of(rows.layout()).title(column);
    }
}
