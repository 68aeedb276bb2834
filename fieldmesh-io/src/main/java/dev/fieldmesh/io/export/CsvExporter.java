package dev.fieldmesh.io.export;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.io.support.Csv;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Plan;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The matrix as a dense table. The lines of comment above it are rows too, so a spreadsheet lays them out. */
final class CsvExporter implements Exporter.OfText {
    private static final int MOST_ROWS = 5_000;
    private static final long SPREADSHEET_LIMIT = 1_000_000_000_000_000L;

    private final Plan plan;
    private final int round;
    private final SparseMatrix matrix;

    CsvExporter(Plan plan, int round) {
        if (plan.registers() > MOST_ROWS) {
            throw new BadInputException(Message.of("A table of " + Words.count(plan.registers(), "row")
                            + " with every zero written out is beyond the limit of " + Words.number(MOST_ROWS) + ".")
                    .withRemedy("Use ", Setting.EXPORT_FORMAT.to(ExportFormat.MTX), ", which leaves out the zeros."));
        }
        this.plan = plan;
        this.round = round;
        matrix = RoundMatrix.of(plan, round);
    }

    @Override
    public List<Message> notes() {
        return plan.field().prime() >= SPREADSHEET_LIMIT
                ? List.of(
                        Message.of(
                                "The file is exact, but spreadsheets round numbers of more than 15 digits. Import the columns as text."))
                : List.of();
    }

    @Override
    public void print(Writer out) throws IOException {
        Csv csv = new Csv(out);
        for (Map.Entry<String, String> fact : Facts.of(plan, round).entrySet()) {
            comment(out, csv, List.of(fact.getKey(), fact.getValue()));
        }
        comment(out, csv, headed("owners", row -> Facts.ownerName(plan, row)));
        comment(out, csv, headed("input_scale", row -> Long.toString(Facts.inputScale(plan, row))));
        for (int row = 0; row < matrix.size(); row++) {
            long[] cells = new long[matrix.size()];
            for (int entry = matrix.rowStart(row); entry < matrix.rowStart(row + 1); entry++) {
                cells[matrix.column(entry)] = matrix.weight(entry);
            }
            out.write(Arrays.stream(cells).mapToObj(Long::toString).collect(Collectors.joining(",", "", "\n")));
        }
    }

    /** The mark goes around the CSV writer, which would quote it and so hide it from readers that skip comments. */
    private static void comment(Writer out, Csv csv, List<String> cells) throws IOException {
        out.write("# ");
        csv.row(cells);
    }

    private List<String> headed(String heading, IntFunction<String> cell) {
        return Stream.concat(
                        Stream.of(heading), IntStream.range(0, matrix.size()).mapToObj(cell))
                .toList();
    }
}
