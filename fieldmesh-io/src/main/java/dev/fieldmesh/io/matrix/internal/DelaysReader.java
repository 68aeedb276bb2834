package dev.fieldmesh.io.matrix.internal;

import dev.fieldmesh.analysis.Delay;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.text.internal.Numbers;
import dev.fieldmesh.io.text.internal.Table;
import dev.fieldmesh.io.text.internal.Text;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Plans;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads a table of from, to and rounds, with or without a header. Agents go by the plan's names. */
public final class DelaysReader {
    private static final List<String> HEADINGS = List.of("from|source|sender", "to|target|receiver", "rounds|delay");

    private DelaysReader() {}

    public static List<Delay> read(Text text, Plan plan, Consumer<String> notes) {
        Table table = Table.split(text, notes);
        int first = 0;
        while (first + 1 < table.rows() && table.width(first) == 1) {
            first++;
        }
        int[] columns = {0, 1, 2};
        if (first < table.rows()) {
            int header = first;
            int[] named = HEADINGS.stream()
                    .mapToInt(heading -> IntStream.range(0, table.width(header))
                            .filter(column ->
                                    Words.folded(table.cell(header, column)).matches(heading))
                            .findFirst()
                            .orElse(-1))
                    .toArray();
            if (Arrays.stream(named).allMatch(column -> column >= 0)) {
                columns = named;
                first++;
            }
        }
        Topology links = Plans.links(plan);
        Set<List<Integer>> seen = new HashSet<>();
        List<Delay> delays = new ArrayList<>();
        for (int row = first; row < table.rows(); row++) {
            try {
                BigDecimal rounds = Numbers.parse(table.cell(row, columns[2]));
                if (rounds == null
                        || rounds.stripTrailingZeros().scale() > 0
                        || rounds.abs().compareTo(BigDecimal.valueOf(Integer.MAX_VALUE)) > 0) {
                    throw new BadInputException("The delay " + Words.quote(table.cell(row, columns[2]))
                            + " is no whole number of rounds. Write each row as from, to, rounds.");
                }
                Delay delay = new Delay(
                        agent(plan, table.cell(row, columns[0])),
                        agent(plan, table.cell(row, columns[1])),
                        rounds.intValue());
                String link = "from " + Words.quote(plan.agents().get(delay.from())) + " to "
                        + Words.quote(plan.agents().get(delay.to()));
                if (!seen.add(List.of(delay.from(), delay.to()))) {
                    throw new BadInputException("This is a second delay " + link + ". Remove one of them.");
                }
                if (delay.from() != delay.to() && !links.sends(delay.from(), delay.to())) {
                    notes.accept(table.location(row) + ": No weight uses the link " + link
                            + ", so its delay changes nothing.");
                }
                delays.add(delay);
            } catch (BadInputException error) {
                throw error.at(table.location(row));
            }
        }
        return delays;
    }

    private static int agent(Plan plan, String name) {
        int agent = plan.agents().indexOf(name);
        if (agent < 0) {
            throw new BadInputException(
                    "There is no agent " + Words.quote(name) + ". Use one of " + Words.quoted(plan.agents()) + ".");
        }
        return agent;
    }
}
