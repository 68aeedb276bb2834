package dev.fieldmesh.cli.report;

import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.Phrases;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.Trajectory;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The rounds {@code first} to {@code last} of a trajectory, and where it leads. */
public record TrajectoryView(
        Plan plan, Trajectory trajectory, int first, int last, OptionalInt agreedAt, Optional<Trajectory.Cycle> cycle) {
    private static final int MOST_COLUMNS = 24;

    public String headline() {
        if (agreedAt.isPresent()) {
            return "The agents agree from round " + Phrases.number(agreedAt.getAsInt()) + " on.";
        }
        return cycle.map(found -> "The agents never stay agreed. From round " + found.entry() + " on, the state "
                        + (found.period().equals(BigInteger.ONE)
                                ? "stays as it is."
                                : "repeats every " + Phrases.number(found.period()) + " rounds."))
                .orElse("The agents have not come to stay agreed by round " + Phrases.number(last) + ".");
    }

    public List<String> text() {
        int shown = Math.min(MOST_COLUMNS, plan.registers());
        TextTable table = new TextTable(0)
                .row(Stream.concat(
                                Stream.of("Round"),
                                IntStream.range(0, shown)
                                        .mapToObj(register -> "x[" + PlanView.registerName(plan, register) + "]"))
                        .toList());
        long round = first;
        for (long[] state : trajectory.states(first, last)) {
            table.row(LongStream.concat(LongStream.of(round++), Arrays.stream(state, 0, shown))
                    .mapToObj(Long::toString)
                    .toList());
        }
        List<String> lines = new ArrayList<>(List.of(headline(), ""));
        lines.addAll(table.lines());
        if (shown < plan.registers()) {
            lines.add("These are the first " + shown + " of " + Phrases.count(plan.registers(), "register")
                    + "; --json has all.");
        }
        return lines;
    }

    public JsonObject json() {
        return new JsonObject()
                .put("prime", plan.field().prime())
                .put("rounds", last)
                .put("agreed_at", agreedAt)
                .put("period", cycle.map(Trajectory.Cycle::period))
                .put("period_from", cycle.map(Trajectory.Cycle::entry))
                .put("states", trajectory.states(first, last));
    }
}
