package dev.fieldmesh.io.export;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.Message;
import dev.fieldmesh.base.Setting;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import dev.fieldmesh.plan.Weight;
import java.util.BitSet;
import java.util.List;

/** The matrix that one round of any plan applies. */
final class RoundMatrix {
    private RoundMatrix() {}

    /** For a schedule, {@code round} counts from 1, and a row that keeps its value gets a 1 on the diagonal. */
    static SparseMatrix of(Plan plan, int round) {
        if (!(plan.rule() instanceof Rule.Schedule schedule)) {
            return plan.matrix().orElseThrow().expanded();
        }
        if (round == 0 && plan.rounds() > 0) {
            throw new BadInputException(Message.of("This plan is a schedule, with another matrix in each of its "
                            + Words.count(plan.rounds(), "round") + ", and this format holds one matrix.")
                    .withRemedy(
                            "Pick one with ",
                            Setting.ROUND,
                            " N, or use ",
                            Setting.EXPORT_FORMAT.to(ExportFormat.MAT),
                            ", c or dot."));
        }
        SparseMatrix.Builder matrix = SparseMatrix.builder(plan.field(), plan.registers());
        BitSet named = new BitSet();
        // A schedule of no rounds, which one agent has, keeps every value.
        List<Weight> step = round == 0 ? List.of() : schedule.steps().get(round - 1);
        for (Weight weight : step) {
            named.set(weight.row());
            matrix.add(weight.row(), weight.column(), weight.value());
        }
        for (int row = named.nextClearBit(0); row < plan.registers(); row = named.nextClearBit(row + 1)) {
            matrix.add(row, row, 1);
        }
        return matrix.build();
    }

    /** Whether a row times a state of residues can pass 2^bits, before it is reduced. */
    static boolean overflows(SparseMatrix matrix, int bits) {
        long mostSum = (-1L >>> (Long.SIZE - bits)) / (matrix.field().prime() - 1);
        for (int row = 0; row < matrix.size(); row++) {
            long room = mostSum;
            for (int entry = matrix.rowStart(row); entry < matrix.rowStart(row + 1); entry++) {
                room -= matrix.weight(entry);
                if (room < 0) {
                    return true;
                }
            }
        }
        return false;
    }
}
