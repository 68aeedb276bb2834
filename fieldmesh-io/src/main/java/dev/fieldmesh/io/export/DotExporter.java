package dev.fieldmesh.io.export;

import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import dev.fieldmesh.plan.Weight;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;

/** A Graphviz graph in which an arrow leads from the register that is read to the one that is written. */
record DotExporter(Plan plan) implements Exporter.OfText {
    @Override
    public void print(Writer out) throws IOException {
        out.write("digraph plan {\n");
        for (Map.Entry<String, String> fact : Facts.of(plan, 0).entrySet()) {
            out.write("  " + fact.getKey() + "=" + quoted(fact.getValue()) + ";\n");
        }
        out.write("  label=\"Weights mod " + plan.field().prime() + "\";\n");
        for (int register = 0; register < plan.registers(); register++) {
            boolean further = register >= plan.agents().size();
            out.write("  " + register + " [label=" + quoted(Facts.ownerName(plan, register) + (further ? "'" : ""))
                    + (further
                            ? ", style=dashed, owner=" + plan.owner(register)
                            : ", input_scale=" + plan.inputScale(register))
                    + "];\n");
        }
        if (plan.rule() instanceof Rule.Schedule schedule) {
            for (int round = 1; round <= plan.rounds(); round++) {
                for (Weight weight : schedule.steps().get(round - 1)) {
                    out.write("  " + weight.column() + " -> " + weight.row() + " [label=\"round " + round + ": "
                            + weight.value() + "\", round=" + round + "];\n");
                }
            }
        } else {
            SparseMatrix matrix = RoundMatrix.of(plan, 0);
            for (int row = 0; row < matrix.size(); row++) {
                for (int entry = matrix.rowStart(row); entry < matrix.rowStart(row + 1); entry++) {
                    out.write("  " + matrix.column(entry) + " -> " + row + " [label=\"" + matrix.weight(entry)
                            + "\"];\n");
                }
            }
        }
        out.write("}\n");
    }

    /** Graphviz expands both backslash escapes and HTML entities in a label. */
    private static String quoted(String text) {
        return "\"" + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;") + "\"";
    }
}
