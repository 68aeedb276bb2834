package dev.fieldmesh.io.support;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.fieldmesh.aggregate.Fraction;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Writes rows of CSV in which no cell can be taken for a spreadsheet formula. */
public final class Csv {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++(\\.\\d*+)?|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern PADDING = Pattern.compile("^[\\s\\p{Z}\\x00\\u200B]++");
    private static final String FORMULA_STARTS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";

    /** A spreadsheet in another locale splits at semicolons or tabs, which would start a new, unguarded cell. */
    private static final QuoteStrategy OTHER_SEPARATORS = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int column, String cell) {
            return cell.indexOf(';') >= 0 || cell.indexOf('\t') >= 0;
        }
    };

    private final CsvWriter rows;

    /** Each row reaches {@code writer} at once. Closing it is left to the caller. */
    public Csv(Writer writer) {
        rows = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(OTHER_SEPARATORS)
                .bufferSize(0)
                .build(writer);
    }

    /** Writes each cell's {@code toString}, decimals without an exponent, and an empty Optional as an empty cell. */
    public Csv row(Object... cells) throws IOException {
        return row(Arrays.asList(cells));
    }

    public Csv row(List<?> cells) throws IOException {
        try {
            rows.writeRecord(cells.stream().map(Csv::text).toList());
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
        return this;
    }

    private static String text(Object cell) {
        if (cell instanceof Optional<?> optional) {
            return optional.map(Csv::text).orElse("");
        }
        // A spreadsheet that takes -3/4 for a formula only works out its value.
        return cell instanceof BigDecimal decimal
                ? decimal.toPlainString()
                : cell instanceof Fraction ? cell.toString() : safe(cell.toString());
    }

    /** Puts an apostrophe before text that starts like a formula. A signed number stays a number. */
    private static String safe(String cell) {
        String visible = PADDING.matcher(cell).replaceFirst("");
        boolean formula = !visible.isEmpty() && FORMULA_STARTS.indexOf(visible.charAt(0)) >= 0;
        return formula && !NUMBER.matcher(cell).matches() ? "'" + cell : cell;
    }
}
