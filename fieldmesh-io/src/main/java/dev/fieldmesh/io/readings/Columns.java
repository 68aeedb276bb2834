package dev.fieldmesh.io.readings;

import dev.fieldmesh.aggregate.Readings;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.IntList;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import dev.fieldmesh.io.text.DecimalMark;
import dev.fieldmesh.io.text.Layout;
import dev.fieldmesh.io.text.Missing;
import dev.fieldmesh.io.text.Table;
import dev.fieldmesh.io.text.Vocabulary;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Picks the columns of readings from a sheet and reads their numbers. */
final class Columns {
    private final Sheet sheet;
    private final ReadingsOptions options;
    private final Set<Integer> conditioned;
    private final Location file;
    private final Set<String> missingWords = new HashSet<>();
    private final Set<BigDecimal> missingValues = new TreeSet<>();

    /** {@code conditioned} are the columns by which rows were chosen. */
    Columns(Sheet sheet, Set<Integer> conditioned, ReadingsOptions options) {
        this.conditioned = conditioned;
        this.sheet = sheet;
        this.options = options;
        file = sheet.table().text().at(0);
        for (String mark : options.missing) {
            missingWords.add(mark.strip().toLowerCase(Locale.ROOT));
            BigDecimal value = Numbers.parse(mark.strip().replace(',', '.'));
            if (value != null) {
                missingValues.add(value);
            }
        }
    }

    Readings read() {
        int[] columns = chosen();
        char mark = decimalMark(columns);
        Readings.Builder builder = Readings.builder(file.source(), titles(columns));
        if (sheet.byOrder()) {
            builder.byOrder();
        } else if (options.naming != null) {
            builder.naming(options.naming);
        }
        if (sheet.transposed()
                && columns.length > 1
                && options.columns.isEmpty()
                && sheet.headings().get(0).isEmpty()) {
            options.notes.note(
                    Message.of(file + ": Each of the " + Words.number(columns.length) + " rows is averaged on its own.")
                            .withRemedy("To pick one, give ", Setting.TAKE, " or ", Setting.COLUMN, "."));
        }
        if (!sheet.nameHeading().isEmpty()) {
            builder.nameHeading(sheet.nameHeading());
        }
        @Nullable BigDecimal[] values = new BigDecimal[columns.length];
        for (int row = 0; row < sheet.rows().length; row++) {
            for (int i = 0; i < columns.length; i++) {
                values[i] = value(row, columns[i], mark);
            }
            builder.row(sheet.agents().apply(row), sheet.table().line(sheet.tableRow(row, columns[0])), values);
        }
        return builder.build();
    }

    private List<String> titles(int[] columns) {
        Set<String> titles = new LinkedHashSet<>();
        for (int column : columns) {
            String title = sheet.title(column);
            while (!titles.add(title)) {
                title += " (column " + (column + 1) + ")";
            }
        }
        return List.copyOf(titles);
    }

    private int[] chosen() {
        int weight = options.weightColumn == null ? -1 : find(options.weightColumn, Setting.WEIGHT_COLUMN);
        IntStream wanted = options.columns.isEmpty()
                ? numeric(weight)
                : options.columns.stream()
                        .mapToInt(name -> find(name, Setting.COLUMN))
                        .distinct();
        return (weight < 0 ? wanted : IntStream.concat(wanted, IntStream.of(weight))).toArray();
    }

    private int find(String name, Setting setting) {
        List<String> headings = sheet.headings();
        return Layout.column(
                name,
                headings.stream().allMatch(String::isEmpty) ? List.of() : headings,
                headings.size(),
                setting,
                file);
    }

    private IntStream numeric(int weight) {
        IntList kept = new IntList();
        Map<String, List<String>> leftOut = new LinkedHashMap<>();
        int fallback = -1;
        for (int column = 0; column < sheet.headings().size(); column++) {
            if (column != sheet.nameColumn() && column != weight && !conditioned.contains(column)) {
                String reason = whyLeftOut(column);
                if (reason == null) {
                    kept.add(column);
                } else {
                    leftOut.computeIfAbsent(reason, key -> new ArrayList<>()).add(sheet.title(column));
                    fallback = fallback >= 0 && Missing.isFormula(sheet.cell(0, fallback)) ? fallback : column;
                }
            }
        }
        if (kept.size() == 0 && fallback < 0) {
            throw new BadInputException(
                    file,
                    Message.of("There is no column of readings.")
                            .withRemedy("Add one.")
                            .withSuggestion("If the cells were split wrongly, give ", Setting.DELIMITER, "."));
        } else if (kept.size() == 0) {
            // Reading it points at the first cell that is no number.
            return IntStream.of(fallback);
        }
        leftOut.forEach((reason, names) -> options.notes.accept(file + ": Left out "
                + Words.count(names.size(), "column") + " " + reason + ": " + Words.quoted(names) + "."));
        return IntStream.of(kept.toArray());
    }

    private @Nullable String whyLeftOut(int column) {
        List<String> headings = sheet.headings();
        if (Vocabulary.isTime(headings.get(column)) && !sheet.transposed()) {
            return "of text or dates";
        }
        if (column == 0
                && sheet.nameColumn() > 0
                && headings.get(0).isEmpty()
                && !headings.get(sheet.nameColumn()).isEmpty()) {
            return "of row numbers";
        }
        if (isBookkeeping(column)) {
            return "of row numbers";
        }
        int numbers = 0;
        int words = 0;
        for (int row = 0; row < sheet.rows().length && 2L * numbers < sheet.rows().length; row++) {
            String cell = sheet.cell(row, column);
            if (!isMissing(cell)) {
                boolean number = Numbers.isNumber(cell);
                numbers += number ? 1 : 0;
                words += number ? 0 : 1;
            }
        }
        if (words > numbers
                && IntStream.range(0, sheet.rows().length)
                        .anyMatch(row -> Missing.isFormula(sheet.cell(row, column)))) {
            return "of formulas that were never computed";
        }
        return words > numbers ? "of text or dates" : numbers == 0 ? "with no readings" : null;
    }

    /** pandas and loggers number their rows under a heading of their own, and InfluxDB numbers its tables. */
    private boolean isBookkeeping(int column) {
        String heading = sheet.headings().get(column);
        if (heading.equalsIgnoreCase("table")
                && Layout.find(sheet.headings(), List.of("value")) >= 0
                && Layout.find(sheet.headings(), List.of("result")) >= 0) {
            return true;
        }
        if (sheet.transposed() || !Vocabulary.isCounter(heading)) {
            return false;
        }
        long[] numbers = IntStream.range(0, sheet.rows().length)
                .mapToLong(row -> Numbers.whole(sheet.cell(row, column)))
                .sorted()
                .toArray();
        boolean counts = numbers.length > 1
                && IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == numbers[0] + i)
                && (numbers[0] == 0 || numbers[0] == 1);
        return sheet.headings().size() > 2 && (counts || heading.equals("RECORD") || heading.equals("Unnamed: 0"));
    }

    private char decimalMark(int[] columns) {
        if (options.dialect.decimalMark() != Table.DETECT) {
            return options.dialect.decimalMark();
        }
        DecimalMark mark = new DecimalMark(sheet.table());
        for (int row = 0; row < sheet.rows().length; row++) {
            for (int column : columns) {
                String cell = sheet.cell(row, column);
                if (!isMissing(cell)) {
                    mark.observe(cell, sheet.tableRow(row, column));
                }
            }
        }
        return mark.decide(options.notes);
    }

    private boolean isMissing(String cell) {
        return Missing.isUsual(cell)
                || (!missingWords.isEmpty() && missingWords.contains(cell.toLowerCase(Locale.ROOT)));
    }

    /** Taking a line for the header drops it and all above it, so that is poor advice once the readings have begun. */
    private boolean mayBeHeader(int row, int column) {
        return row < 3
                && sheet.cell(row, column).codePoints().anyMatch(Character::isLetter)
                && !Character.isDigit(sheet.cell(row, column).charAt(0))
                && IntStream.range(0, row).noneMatch(above -> Numbers.isNumber(sheet.cell(above, column)));
    }

    private Message notANumber(int row, int column, char mark) {
        String cell = sheet.cell(row, column);
        String start = Words.quote(cell) + " in the column " + Words.quote(sheet.title(column)) + " is not a number";
        if (Numbers.isNumber(cell)) {
            return Message.of(start + " with a decimal " + (mark == ',' ? "comma." : "point."))
                    .withRemedy("Correct it.")
                    .withSuggestion("If the mark is the other, give ", Setting.DECIMAL_MARK, ".");
        }
        Message problem = Message.of(start + ".")
                .withRemedy("Write a bare number, or give it to ", Setting.MISSING, " if it marks a missing reading.");
        int line = sheet.table().line(sheet.tableRow(row, column));
        return mayBeHeader(row, column)
                ? problem.withRemedy("If this line is the header, give ", Setting.HEADER_LINE.to(line), ".")
                : problem;
    }

    private @Nullable BigDecimal value(int row, int column, char mark) {
        String cell = sheet.cell(row, column);
        if (isMissing(cell)) {
            return null;
        }
        try {
            BigDecimal value = Numbers.parse(cell, mark);
            if (value == null) {
                Missing.requireNoFormula(cell);
                throw new BadInputException(notANumber(row, column, mark));
            }
            return missingValues.contains(value) ? null : value;
        } catch (BadInputException e) {
            throw e.at(sheet.table().location(sheet.tableRow(row, column)));
        }
    }
}
