package dev.fieldmesh.cli.page;

import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.Phrases;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Plan;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The paper's transition graph: every state, with an arrow to the one that follows it. */
final class Transitions {
    private static final int MOST_STATES = 2_500;

    private Transitions() {}

    static boolean fits(Plan plan) {
        return Math.pow((double) plan.field().prime(), plan.registers()) <= MOST_STATES;
    }

    /** Adds the figure, or says why there is none. {@code start} is a state whose path to mark. */
    static void addTo(Page page, Plan plan, long @Nullable [] start) {
        if (plan.matrix().isEmpty()) {
            return;
        }
        long prime = plan.field().prime();
        if (!fits(plan)) {
            page.omit("The transition graph is left out: it has " + prime + "^" + plan.registers()
                    + " states, and up to " + Phrases.number(MOST_STATES) + " are drawn.");
            return;
        }
        SparseMatrix matrix = plan.matrix().orElseThrow().expanded();
        List<long[]> states = IntStream.range(0, (int) Math.pow((double) prime, plan.registers()))
                .mapToObj(number -> state(number, prime, matrix.size()))
                .toList();
        JsonObject data = new JsonObject()
                .put(
                        "states",
                        states.stream()
                                .map(state -> Arrays.stream(state)
                                        .mapToObj(Long::toString)
                                        .collect(Collectors.joining(prime < 10 ? "" : ",")))
                                .toList())
                .put(
                        "next",
                        states.stream()
                                .map(state -> number(matrix.times(state), prime))
                                .toList())
                .put(
                        "agreed",
                        states.stream()
                                .filter(state ->
                                        Arrays.stream(state, 0, plan.agents().size())
                                                        .distinct()
                                                        .count()
                                                == 1)
                                .map(state -> number(state, prime))
                                .toList())
                .put("start", start == null ? null : number(start, prime));
        page.add(new Figure(
                "transitions",
                "Transition graph",
                "All " + Phrases.number(states.size())
                        + " states, each with an arrow to the next. A matrix whose rows sum to 1 reaches consensus exactly when its only cycles are the "
                        + prime + " loops at the agreed states. Point at a state to read it.",
                data,
                true,
                List.of()));
    }

    private static long[] state(int number, long prime, int size) {
        long[] state = new long[size];
        long rest = number;
        for (int register = size - 1; register >= 0; register--) {
            state[register] = rest % prime;
            rest /= prime;
        }
        return state;
    }

    private static long number(long[] state, long prime) {
        return Arrays.stream(state).reduce(0, (number, digit) -> number * prime + digit);
    }
}
