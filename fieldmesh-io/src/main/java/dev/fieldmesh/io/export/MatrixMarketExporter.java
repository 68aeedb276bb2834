package dev.fieldmesh.io.export;

import dev.fieldmesh.base.Message;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Plan;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;

/** Matrix Market's coordinate form, with the rest of the plan in comments. */
final class MatrixMarketExporter implements Exporter.OfText {
    private final Plan plan;
    private final int round;
    private final SparseMatrix matrix;

    MatrixMarketExporter(Plan plan, int round) {
        this.plan = plan;
        this.round = round;
        matrix = RoundMatrix.of(plan, round);
    }

    @Override
    public List<Message> notes() {
        return RoundMatrix.overflows(matrix, Long.SIZE - 1)
                ? List.of(
                        Message.of(
                                "The weights are exact, but their products with a state can overflow 64 bits. In Python, multiply with dtype=object."))
                : List.of();
    }

    @Override
    public void print(Writer out) throws IOException {
        out.write(
                "%%MatrixMarket matrix coordinate integer general\n% Fieldmesh weights: each round is x <- A x mod prime.\n");
        for (Map.Entry<String, String> fact : Facts.of(plan, round).entrySet()) {
            out.write("% " + fact.getKey() + ": " + fact.getValue() + "\n");
        }
        out.write("% Each row starts at its owner's reading times its input_scale.\n% row input_scale owner\n");
        for (int row = 0; row < matrix.size(); row++) {
            out.write("% " + (row + 1) + " " + Facts.inputScale(plan, row) + " " + Facts.ownerName(plan, row) + "\n");
        }
        out.write(matrix.size() + " " + matrix.size() + " " + matrix.weightCount() + "\n");
        for (int row = 0; row < matrix.size(); row++) {
            for (int entry = matrix.rowStart(row); entry < matrix.rowStart(row + 1); entry++) {
                out.write((row + 1) + " " + (matrix.column(entry) + 1) + " " + matrix.weight(entry) + "\n");
            }
        }
    }
}
