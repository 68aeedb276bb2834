package dev.fieldmesh.io.export;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Encoding;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** A plan as MATLAB variables. Numbers are doubles where those hold every residue, and uint64 otherwise. */
final class MatlabExporter implements Exporter {
    private static final int DOUBLE_BITS = 53;
    private static final long MOST_SCHEDULE_ROWS = 20_000_000;
    private static final long MOST_WEIGHTS = 20_000_000;

    private final Plan plan;
    private final boolean doubles;
    private final boolean schedule;
    private final List<SparseMatrix> matrices = new ArrayList<>();
    private final List<Message> notes = new ArrayList<>();

    MatlabExporter(Plan plan) {
        if (plan.weightCount() > MOST_WEIGHTS) {
            throw new BadInputException(Message.of("A MATLAB file takes up to " + Words.count(MOST_WEIGHTS, "weight")
                            + ", and this plan has more.")
                    .withRemedy("Use ", Setting.EXPORT_FORMAT.to(ExportFormat.MTX), "."));
        }
        this.plan = plan;
        doubles = plan.field().bits() <= DOUBLE_BITS;
        schedule = plan.rule() instanceof Rule.Schedule;
        if (!doubles) {
            notes.add(
                    Message.of(
                            "MATLAB's sparse matrices hold doubles, which would round these weights, so there is no A. The exact weights are in `entries`, as uint64."));
        } else if (schedule && (long) plan.rounds() * plan.registers() > MOST_SCHEDULE_ROWS) {
            notes.add(Message.of(
                    "A matrix for each round would be too large, so there is no A. The steps are in `entries`."));
        } else {
            IntStream.rangeClosed(1, plan.distinctRounds()).forEach(round -> matrices.add(RoundMatrix.of(plan, round)));
            if (matrices.stream().anyMatch(matrix -> RoundMatrix.overflows(matrix, DOUBLE_BITS))) {
                notes.add(Message.of("A is exact, but mod(A*x, prime) can round, as its sums may pass 2^53.")
                        .withRemedy("Use sym, or design with a smaller ", Setting.PRIME, " or a ", Setting.RANGE, "."));
            }
        }
    }

    @Override
    public List<Message> notes() {
        return notes;
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        out.write(MatArrays.header());
        if (!matrices.isEmpty()) {
            out.write(
                    schedule
                            ? MatArrays.cells("A", matrices.size(), round -> MatArrays.sparse("", matrices.get(round)))
                            : MatArrays.sparse("A", matrices.get(0)));
        }
        out.write(entries());
        out.write(column("prime", 1, row -> plan.field().prime()));
        out.write(MatArrays.cells(
                "agents",
                plan.agents().size(),
                agent -> MatArrays.text("", plan.agents().get(agent))));
        out.write(column("owners", plan.registers(), register -> plan.owner(register) + 1));
        out.write(column("input_scale", plan.registers(), register -> Facts.inputScale(plan, register)));
        if (Facts.makesClaims(plan)) {
            out.write(column("output_scale", 1, row -> plan.outputScale()));
            out.write(column("rounds", 1, row -> plan.rounds()));
            out.write(MatArrays.text("goal", Words.of(plan.goal())));
            out.write(MatArrays.text("method", plan.method()));
        }
        if (plan.encoding().isPresent()) {
            Encoding range = plan.encoding().get();
            out.write(MatArrays.text("low", range.low().toPlainString()));
            out.write(MatArrays.text("high", range.high().toPlainString()));
            out.write(column("decimals", 1, row -> range.decimals()));
        }
    }

    /** One row for each weight: its row, column and value, and in a schedule its round. */
    private byte[] entries() {
        int count = (int) plan.weightCount();
        int columns = schedule ? 4 : 3;
        long[] table = new long[count * columns];
        int[] next = {0};
        for (int pattern = 0; pattern < plan.distinctRounds(); pattern++) {
            int round = pattern + 1;
            plan.forEachWeight(pattern, (row, column, weight) -> {
                int place = next[0]++;
                table[place] = row + 1L;
                table[count + place] = column + 1L;
                table[2 * count + place] = weight;
                if (schedule) {
                    table[3 * count + place] = round;
                }
            });
        }
        return MatArrays.numbers("entries", count, columns, table, doubles);
    }

    private byte[] column(String name, int rows, IntToLongFunction value) {
        return MatArrays.numbers(
                name, rows, 1, IntStream.range(0, rows).mapToLong(value).toArray(), doubles);
    }
}
