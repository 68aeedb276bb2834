package dev.fieldmesh.io.text;

import dev.fieldmesh.base.Assumption;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Location;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Notes;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Numbers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Writes a sheet of an xlsx file out as CSV with a line for each row, so that every reader of tables can take it. */
final class Workbook {
    private static final int MOST_ROWS = 1 << 20;

    /** The last day of the year 9999. */
    private static final int MOST_DAYS = 2_958_465;

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]{2,}\\]|[\\\\_*].");
    private static final Pattern DATE_PART = Pattern.compile("[dDyYhHmMsS]");
    private static final Pattern ZEROS = Pattern.compile("0{2,20}");

    private final String name;
    private final StringBuilder csv = new StringBuilder();
    private final Map<String, Boolean> dateFormats = new HashMap<>();
    private int line = 1;
    private boolean from1904;

    private Workbook(String name) {
        this.name = name;
    }

    /** {@code part} is a sheet's name or position, or empty for the first visible sheet of cells. */
    static String toCsv(String name, byte[] bytes, String part, Consumer<String> notes) {
        Workbook result = new Workbook(name);
        try {
            WorkbookArchive archive = new WorkbookArchive(name, bytes);
            try (ReadableWorkbook workbook = new ReadableWorkbook(
                    new ByteArrayInputStream(archive.readable()), new ReadingOptions(true, true))) {
                Sheet sheet = result.pick(workbook, archive, part, notes);
                MergedCells merged = archive.mergedCells(sheet.getId());
                result.from1904 = workbook.isDate1904();
                try (Stream<Row> rows = sheet.openStream()) {
                    rows.forEachOrdered(row -> result.append(row, merged));
                }
            }
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library reports damage through many kinds of unchecked exception.
            throw new BadInputException(
                    new Location(name, 0),
                    "This zip file is not a sound xlsx workbook. Unpack it, or save the sheet as xlsx or CSV.");
        }
        return result.csv.toString();
    }

    private Sheet pick(ReadableWorkbook workbook, WorkbookArchive archive, String part, Consumer<String> notes) {
        List<Sheet> sheets = workbook.getSheets()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .toList();
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        List<Sheet> tables =
                sheets.stream().filter(sheet -> !archive.isChart(sheet.getId())).toList();
        if (part.isEmpty() && tables.size() > 1) {
            Notes.of(notes)
                    .assume(Assumption.of(Message.of(name + ": Read the sheet "
                                    + Words.quote(tables.get(0).getName()) + ", the first of " + tables.size() + ".")
                            .withRemedy("To choose a sheet, add #NAME or #2 to the file's name.")));
        }
        int named = names.stream().map(Words::folded).toList().indexOf(Words.folded(part));
        long index = part.isEmpty() && !tables.isEmpty()
                ? sheets.indexOf(tables.get(0))
                : named >= 0 ? named : Numbers.whole(part) - 1;
        if (index < 0 || index >= sheets.size() || !tables.contains(sheets.get((int) index))) {
            throw new BadInputException(
                    new Location(name, 0),
                    tables.isEmpty()
                            ? "The workbook has no visible sheet of cells. Add one."
                            : "There is no sheet " + Words.quote(part) + " with cells." + Words.suggestion(part, names)
                                    + " Pick one of "
                                    + Words.quoted(
                                            tables.stream().map(Sheet::getName).toList()) + ".");
        }
        return sheets.get((int) index);
    }

    private void append(Row row, MergedCells merged) {
        for (; line < Math.min(row.getRowNum(), MOST_ROWS); line++) {
            csv.append('\n');
        }
        SortedMap<Integer, String> cells = new TreeMap<>();
        for (Cell cell : row) {
            String text = cell == null ? "" : text(cell);
            if (!text.isEmpty()) {
                cells.put(cell.getColumnIndex(), text);
            }
        }
        merged.fill(row.getRowNum(), cells);
        int written = 0;
        for (Map.Entry<Integer, String> cell : cells.entrySet()) {
            csv.append(",".repeat(cell.getKey() - written))
                    .append('"')
                    .append(cell.getValue()
                            .replace("\"", "\"\"")
                            .replace('\n', ' ')
                            .replace('\r', ' '))
                    .append('"');
            written = cell.getKey();
            Bytes.requireSize(name, csv.length());
        }
        csv.append('\n');
        line++;
    }

    private String text(Cell cell) {
        if (cell.getType() == CellType.FORMULA
                && Objects.requireNonNullElse(cell.getRawValue(), "").isEmpty()
                && !(cell.getValue() instanceof String)) {
            // Its result was never stored. As text, it fails where a number is needed.
            return "=" + cell.getFormula();
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getType() == CellType.ERROR
                    ? Objects.requireNonNullElse(cell.getRawValue(), "#ERROR")
                    : cell.getText();
        }
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        if ((id >= 14 && id <= 22)
                || (id >= 27 && id <= 36)
                || (id >= 45 && id <= 47)
                || dateFormats.computeIfAbsent(format, Workbook::isDate)) {
            return date(number);
        }
        // A sheet stores 18.61 as 18.609999999999999, and itself keeps 15 digits of what is typed.
        BigDecimal typed =
                number.scale() > 0 ? number.round(new MathContext(15)).stripTrailingZeros() : number;
        String digits = Math.abs(typed.scale()) < 30 ? typed.toPlainString() : typed.toString();
        return ZEROS.matcher(format).matches() && Numbers.whole(digits) >= 0
                ? format.substring(Math.min(format.length(), digits.length())) + digits
                : digits;
    }

    /** A sheet counts days, to about a millisecond. Its count has a 29 February 1900, which never was. */
    private String date(BigDecimal days) {
        if (days.signum() < 0 || days.compareTo(BigDecimal.valueOf(MOST_DAYS)) > 0) {
            return "date " + days;
        }
        long milliseconds = Math.round(days.doubleValue() * Duration.ofDays(1).toMillis());
        LocalDate start = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days.intValue() < 61 ? 31 : 30);
        LocalDateTime time = start.atStartOfDay().plus(Duration.ofMillis(milliseconds));
        return days.intValue() == 0
                ? DateTimeFormatter.ISO_LOCAL_TIME.format(time)
                : time.toLocalTime().equals(LocalTime.MIDNIGHT)
                        ? time.toLocalDate().toString()
                        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    }

    private static boolean isDate(String format) {
        return DATE_PART.matcher(LITERALS.matcher(format).replaceAll("")).find()
                && !format.replaceAll("[sS][.,]0+", "").contains("0");
    }
}
