package dev.fieldmesh.cli.report;

import dev.fieldmesh.io.support.Csv;
import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.Phrases;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.simulation.Simulation;
import dev.fieldmesh.simulation.Trajectory;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A simulation from round {@code first} on, and where it leads. Its states are printed as they come, never kept. */
public record TrajectoryView(Simulation run, int first) {
    private static final int MOST_COLUMNS = 24;

    public String headline() {
        Optional<String> cycle = run.cycle()
                .map(found -> " From round " + found.entry() + " on, the state "
                        + (found.period().equals(BigInteger.ONE)
                                ? "stays as it is."
                                : "repeats every " + Phrases.number(found.period()) + " rounds."));
        if (run.agreedAt().isEmpty()) {
            return cycle.map(text -> "The agents never stay agreed." + text)
                    .orElse("The agents have not come to stay agreed by round " + Phrases.number(run.rounds()) + ".");
        }
        String agreed =
                "The agents agree from round " + Phrases.number(run.agreedAt().getAsInt()) + " on";
        if (run.steadyAt().isEmpty()) {
            return agreed + ", but their common value keeps changing." + cycle.orElse("");
        }
        return run.steadyAt().equals(run.agreedAt())
                ? agreed + "."
                : agreed + ", and their common value stays as it is from round "
                        + Phrases.number(run.steadyAt().getAsInt()) + " on.";
    }

    public Iterable<long[]> states() {
        return run.trajectory().states(first, run.rounds());
    }

    /** Hands on one line at a time. The columns are as wide as any residue, since later rows are not known yet. */
    public void print(Iterable<long[]> states, Consumer<String> lines) {
        Plan plan = run.plan();
        int shown = Math.min(MOST_COLUMNS, plan.registers());
        List<String> headings = Stream.concat(
                        Stream.of("Round"),
                        IntStream.range(0, shown)
                                .mapToObj(register ->
                                        Phrases.printable("x[" + PlanView.registerName(plan, register) + "]")))
                .toList();
        int[] widths = IntStream.rangeClosed(0, shown)
                .map(column -> Math.max(
                        headings.get(column).length(),
                        Long.toString(column == 0 ? run.rounds() : plan.field().prime() - 1)
                                .length()))
                .toArray();
        lines.accept(headline());
        lines.accept("");
        lines.accept(row(widths, headings::get));
        long next = first;
        for (long[] state : states) {
            long round = next++;
            lines.accept(row(widths, column -> Long.toString(column == 0 ? round : state[column - 1])));
        }
        if (shown < plan.registers()) {
            lines.accept("These are the first " + shown + " of " + Phrases.count(plan.registers(), "register")
                    + "; --json has all.");
        }
    }

    /** A row for each round, with a column for each register. */
    public void writeCsv(Iterable<long[]> states, Csv csv) throws IOException {
        csv.row(Stream.concat(
                        Stream.of("round"),
                        IntStream.range(0, run.plan().registers())
                                .mapToObj(register -> "x[" + PlanView.registerName(run.plan(), register) + "]"))
                .toList());
        long round = first;
        for (long[] state : states) {
            csv.row(LongStream.concat(LongStream.of(round++), Arrays.stream(state))
                    .boxed()
                    .toList());
        }
    }

    public JsonObject json(Iterable<long[]> states) {
        return new JsonObject()
                .put("prime", run.plan().field().prime())
                .put("rounds", run.rounds())
                .put("agreed_at", run.agreedAt())
                .put("period", run.cycle().map(Trajectory.Cycle::period))
                .put("period_from", run.cycle().map(Trajectory.Cycle::entry))
                .put("steady_at", run.steadyAt())
                .put("states", states);
    }

    private static String row(int[] widths, IntFunction<String> cells) {
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < widths.length; column++) {
            String cell = cells.apply(column);
            line.append(" ".repeat(widths[column] - cell.length() + (column == 0 ? 0 : 2)))
                    .append(cell);
        }
        return line.toString();
    }
}
