package dev.fieldmesh.cli.report;

import dev.fieldmesh.analysis.Verdict;
import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.Phrases;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A verdict, for people and for programs. {@code fault} says how a plan breaks its own claims. */
public record VerdictView(Plan plan, Verdict verdict, Optional<List<Long>> roots, Optional<String> fault) {
    private static final int LONGEST_IN_TEXT = 40;
    private static final int LONGEST_IN_JSON = 1 << 24;

    /** The verdict's name in the interface. */
    public String name() {
        return verdict instanceof Verdict.Agrees agrees ? Phrases.of(agrees.kind()) : "none";
    }

    public String headline() {
        if (!(verdict instanceof Verdict.Agrees agrees)) {
            return "none: some start states never come to agree.";
        }
        return name() + ": after " + Phrases.count(agrees.rounds(), "round") + " all agents hold "
                + switch (agrees.kind()) {
                    case AVERAGE -> "one value, in which each counts equally.";
                    case CONSENSUS -> "one value.";
                    case ZERO -> "0.";
                    case SYNCHRONIZED -> "one value, but it keeps changing.";
                };
    }

    public List<String> text() {
        List<String> lines = new ArrayList<>(List.of(headline()));
        if (!verdict.reason().isEmpty()) {
            lines.add(verdict.reason());
        }
        lines.add("");
        lines.addAll(facts().lines());
        return lines;
    }

    public TextTable facts() {
        int size = plan.agents().size();
        TextTable facts = TextTable.facts()
                .row(
                        "Size",
                        Phrases.count(size, "agent")
                                + (plan.registers() > size ? ", " + Phrases.count(plan.registers(), "register") : "")
                                + ", " + Phrases.count(plan.weightCount(), "weight") + ", mod "
                                + plan.field().prime());
        if (verdict instanceof Verdict.Agrees agrees && !agrees.pi().isEmpty()) {
            facts.row("Shares π", vector(agrees.pi()));
        }
        if (verdict instanceof Verdict.Never never) {
            facts.row("Witness", vector(never.witness()));
        }
        roots.ifPresent(all -> facts.row(
                "Roots",
                all.isEmpty()
                        ? "none"
                        : all.size() == size
                                ? "every agent"
                                : Phrases.list(
                                        all.size(),
                                        i -> Phrases.quote(
                                                plan.agents().get(all.get(i).intValue())))));
        facts.row(
                "Certainty",
                errorBound() == 0
                        ? "proved"
                        : "wrong with probability below 2^" + (Math.getExponent(errorBound()) + 1)
                                + "; --exact proves it");
        return facts;
    }

    public JsonObject json() {
        Verdict.Agrees agrees = verdict instanceof Verdict.Agrees found ? found : null;
        Verdict.Never never = verdict instanceof Verdict.Never found ? found : null;
        return new JsonObject()
                .put("verdict", name())
                .put("prime", plan.field().prime())
                .put("agents", plan.agents().size())
                .put("weight_count", plan.weightCount())
                .put("rounds", agrees == null ? null : agrees.rounds())
                .put("pi", agrees == null || agrees.pi().isEmpty() || tooLong() ? null : agrees.pi())
                .put("roots", tooLong() ? null : roots)
                .put("reason", verdict.reason().isEmpty() ? null : verdict.reason())
                .put("witness", never == null ? null : never.witness())
                .put("order", never == null || never.order().isEmpty() ? null : never.order())
                .put("error_bound", errorBound() == 0 ? (Object) 0 : (Object) errorBound())
                .put("plan_fault", fault);
    }

    /** Whether the JSON leaves out the lists with an entry for each agent. */
    public boolean tooLong() {
        return plan.rule() instanceof Rule.Product && plan.registers() > LONGEST_IN_JSON;
    }

    static String vector(List<Long> values) {
        return values.stream()
                .limit(LONGEST_IN_TEXT)
                .map(String::valueOf)
                .collect(Collectors.joining(
                        ",", "(", values.size() > LONGEST_IN_TEXT ? ",...), in full with --json" : ")"));
    }

    private double errorBound() {
        return verdict instanceof Verdict.Agrees agrees ? agrees.errorBound() : 0;
    }
}
