package dev.fieldmesh.cli.report;

import dev.fieldmesh.cli.terminal.Flags;
import dev.fieldmesh.design.PlannedNetwork;
import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.Phrases;
import dev.fieldmesh.plan.Cost;
import dev.fieldmesh.plan.Goal;
import dev.fieldmesh.plan.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A plan in a few lines. {@code roundsLowerBound} is absent when the network is not known. */
public record PlanView(Plan plan, OptionalInt roundsLowerBound, List<Integer> core, List<String> remarks) {
    private static final int LARGEST_SHOWN = 16;

    public static PlanView of(PlannedNetwork planned) {
        return new PlanView(
                planned.plan(),
                OptionalInt.of(planned.roundsLowerBound()),
                planned.core(),
                Stream.concat(
                                planned.remarks().stream().map(Flags::text),
                                planned.exposure().stream().flatMap(exposure -> exposure.remarks().stream()))
                        .toList());
    }

    /** Also says how to reach the lower bound, if the plan misses it. */
    public static PlanView withAdvice(PlannedNetwork planned) {
        PlanView plain = of(planned);
        return new PlanView(
                plain.plan,
                plain.roundsLowerBound,
                plain.core,
                Stream.concat(plain.remarks.stream(), planned.adviceOnRounds().map(Flags::text).stream())
                        .toList());
    }

    static String rounds(int rounds, int lowerBound) {
        return Phrases.number(rounds) + " (lower bound " + Phrases.number(lowerBound) + ")";
    }

    public List<String> text() {
        Cost cost = plan.cost(1);
        int size = plan.agents().size();
        List<String> lines = new ArrayList<>();
        lines.add("A plan for " + Phrases.count(size, "agent")
                + (plan.goal() == Goal.AVERAGE ? " to learn the exact sum." : " to agree on one value."));
        TextTable facts = TextTable.facts()
                .row(
                        "Rounds",
                        roundsLowerBound.isPresent()
                                ? rounds(plan.rounds(), roundsLowerBound.getAsInt())
                                : Phrases.number(plan.rounds()))
                .row("Messages", Phrases.number(cost.messages()))
                .row("Bits", Phrases.number(cost.bits()) + " for each residue summed")
                .row("Method", plan.method() + ", mod " + plan.field().prime())
                .row(
                        "Size",
                        Phrases.count(plan.registers(), "register") + ", "
                                + Phrases.count(plan.weightCount(), "weight"));
        if (!core.isEmpty()) {
            facts.row(
                    core.size() == 1 ? "Root" : "Core",
                    Phrases.list(core.size(), i -> Phrases.quote(plan.agents().get(core.get(i)))));
        }
        plan.encoding()
                .ifPresent(range -> facts.row(
                        "Readings",
                        range.low().toPlainString() + ".." + range.high().toPlainString()));
        lines.addAll(facts.lines());
        lines.addAll(remarks);
        return lines;
    }

    /** The weights as a table, for a plan that is small enough to read. */
    public List<String> weights() {
        if (plan.registers() > LARGEST_SHOWN || plan.matrix().isEmpty()) {
            return List.of();
        }
        long[][] rows = plan.matrix().orElseThrow().expanded().toRows();
        List<String> names = IntStream.range(0, rows.length)
                .mapToObj(register -> registerName(plan, register))
                .toList();
        TextTable table = new TextTable(1)
                .row(Stream.concat(Stream.of("Weights"), names.stream()).toList());
        for (int row = 0; row < rows.length; row++) {
            table.row(Stream.concat(
                            Stream.of(names.get(row)), Arrays.stream(rows[row]).mapToObj(Long::toString))
                    .toList());
        }
        return table.lines();
    }

    /** An agent's name, with a prime mark for a further register of that agent. */
    public static String registerName(Plan plan, int register) {
        return plan.agents().get(plan.owner(register))
                + (register < plan.agents().size() ? "" : "'");
    }

    public JsonObject json() {
        Cost cost = plan.cost(1);
        return new JsonObject()
                .put("agents", plan.agents().size())
                .put("prime", plan.field().prime())
                .put("goal", Phrases.of(plan.goal()))
                .put("method", plan.method())
                .put("rounds", plan.rounds())
                .put("rounds_lower_bound", roundsLowerBound)
                .put("registers", plan.registers())
                .put("weight_count", plan.weightCount())
                .put("messages", cost.messages())
                .put("bits", cost.bits())
                .put("widest_message", plan.widestMessage())
                .put("remarks", remarks);
    }
}
