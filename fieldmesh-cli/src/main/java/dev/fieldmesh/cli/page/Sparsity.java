package dev.fieldmesh.cli.page;

import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.Phrases;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The figure of where a plan has weights. */
final class Sparsity {
    private static final int MOST_CELLS = 1_024;
    private static final int MOST_WRITTEN = 32;

    private Sparsity() {}

    static Figure of(String title, Plan plan, boolean wide) {
        int size = plan.registers();
        int block = (size - 1) / MOST_CELLS + 1;
        int cells = (size - 1) / block + 1;
        boolean schedule = plan.rule() instanceof Rule.Schedule;
        BitSet[] rows = Stream.generate(BitSet::new).limit(cells).toArray(BitSet[]::new);
        List<List<Object>> written = new ArrayList<>();
        for (int pattern = 0; pattern < plan.distinctRounds(); pattern++) {
            plan.forEachWeight(pattern, (row, column, weight) -> {
                if (weight != 0) {
                    rows[row / block].set(column / block);
                }
                if (size <= MOST_WRITTEN && !schedule) {
                    written.add(List.of(row, column, Long.toString(weight)));
                }
            });
        }
        JsonObject data = new JsonObject()
                .put("size", (long) cells * block)
                .put("cells", cells)
                .put("runs", runs(rows))
                .put("weights", written)
                .put(
                        "density",
                        Arrays.stream(rows).mapToDouble(BitSet::cardinality).sum() / cells / cells);
        int agents = plan.agents().size();
        String caption = Phrases.count(plan.weightCount(), "weight") + " in " + Phrases.count(size, "row")
                + (schedule ? ", with all rounds of the schedule overlaid." : ".")
                + (size > agents
                        ? " Rows from " + Phrases.number(agents) + " on are the agents' further registers."
                        : "");
        return new Figure(
                "sparsity",
                title,
                caption,
                data,
                wide,
                block == 1
                        ? List.of()
                        : List.of("Each dot stands for a block of " + Phrases.number(block) + " by "
                                + Phrases.number(block) + " entries that holds a weight."));
    }

    /** The row, first column and length of each stretch of filled cells. */
    private static int[] runs(BitSet[] rows) {
        IntStream.Builder runs = IntStream.builder();
        for (int row = 0; row < rows.length; row++) {
            int start = rows[row].nextSetBit(0);
            while (start >= 0) {
                int end = rows[row].nextClearBit(start);
                runs.add(row).add(start).add(end - start);
                start = rows[row].nextSetBit(end);
            }
        }
        return runs.build().toArray();
    }
}
