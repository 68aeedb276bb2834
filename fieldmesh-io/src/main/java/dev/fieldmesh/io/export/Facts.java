package dev.fieldmesh.io.export;

import dev.fieldmesh.base.internal.Words;
import dev.fieldmesh.plan.Plan;
import java.util.LinkedHashMap;
import java.util.Map;

/** What goes along with the weights, for formats that hold it as comments. */
final class Facts {
    static final String NO_MASKS =
            "The plan is private, but an export holds no masks: agents that run it reveal their readings to their neighbours.";

    private Facts() {}

    /** Names and values. No value holds a line break. */
    static Map<String, String> of(Plan plan, int round) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("prime", Long.toString(plan.field().prime()));
        if (makesClaims(plan)) {
            facts.put("goal", Words.of(plan.goal()));
            facts.put("method", Words.printable(plan.method()));
            facts.put("rounds", Integer.toString(plan.rounds()));
            facts.put("output_scale", Long.toString(plan.outputScale()));
        }
        if (round > 0) {
            facts.put("matrix_of_round", Integer.toString(round));
        }
        plan.encoding().ifPresent(range -> {
            facts.put("low", range.low().toPlainString());
            facts.put("high", range.high().toPlainString());
            facts.put("decimals", Integer.toString(range.decimals()));
        });
        return facts;
    }

    /** A bare matrix comes as a plan of no rounds, which among several agents cannot be meant as a claim. */
    static boolean makesClaims(Plan plan) {
        return plan.rounds() > 0 || plan.agents().size() == 1;
    }

    /** The factor on the owner's reading with which a register starts: 0 for a further register. */
    static long inputScale(Plan plan, int register) {
        return register < plan.agents().size() ? plan.inputScale(register) : 0;
    }

    static String ownerName(Plan plan, int register) {
        return Words.printable(plan.agents().get(plan.owner(register)));
    }
}
