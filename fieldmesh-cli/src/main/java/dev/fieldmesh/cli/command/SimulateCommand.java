package dev.fieldmesh.cli.command;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.cli.page.SimulatePage;
import dev.fieldmesh.cli.report.TrajectoryView;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.io.matrix.internal.StateReader;
import dev.fieldmesh.io.text.Text;
import dev.fieldmesh.plan.Plan;
import dev.fieldmesh.plan.internal.Plans;
import dev.fieldmesh.simulation.Trajectory;
import dev.fieldmesh.simulation.internal.Run;
import java.io.File;
import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        header = "What each agent holds in each round.",
        footer = {
            "  fieldmesh simulate \"[2 1 1; 1 2 1; 1 1 2]\" --prime 3 --state 1,0,0 --rounds 6",
            "  fieldmesh simulate plan.json --state start.txt --last --json"
        })
final class SimulateCommand extends ReportingSubcommand {
    private static final int MOST_ROUNDS_UNASKED = 200;
    private static final long LOOK_AHEAD_WORK = 5_000_000;

    @Parameters(index = "0", paramLabel = "MATRIX", description = MatrixInput.DESCRIPTION)
    String matrixArgument = "";

    @Option(names = "--prime", order = 1, paramLabel = "P", description = "The prime of a bare matrix.")
    @Nullable
    Long prime;

    @Option(
            names = "--state",
            order = 2,
            paramLabel = "STATE",
            description = "The start, such as 1,0,0, or a file of integers. Default: random.")
    @Nullable
    String state;

    @Option(
            names = "--scale",
            order = 3,
            description = "Multiply the start by the plan's input scales, as agents do with readings.")
    boolean scale;

    @Option(
            names = "--rounds",
            order = 4,
            paramLabel = "N",
            description = "Run exactly this many. Default: until agreement, or once around the cycle.")
    @Nullable
    Integer rounds;

    @Option(names = "--last", order = 5, description = "Show only the last round.")
    boolean last;

    @Override
    int answer(Terminal terminal) {
        if (rounds != null && rounds < 0) {
            throw new BadInputException("--rounds is " + rounds + ". Give 0 or more.");
        }
        Plan plan = MatrixInput.read(matrixArgument, prime, terminal).plan();
        Trajectory trajectory = Trajectory.of(plan, start(plan, terminal), effort(terminal));
        // To know that agents stay agreed can take a look beyond the last round shown.
        long beyond = LOOK_AHEAD_WORK / (Plans.weightCount(plan) + plan.registers());
        OptionalInt agreedAt = trajectory.agreedAt(
                rounds == null ? Integer.MAX_VALUE : (int) Math.min(Integer.MAX_VALUE, rounds + beyond + 1));
        Optional<Trajectory.Cycle> cycle = agreedAt.isEmpty() && (rounds == null || beyond > 2L * plan.registers())
                ? trajectory.cycle()
                : Optional.empty();
        int end = rounds != null ? rounds : agreedAt.orElseGet(() -> roundsToShow(plan, cycle, terminal));
        TrajectoryView view = new TrajectoryView(
                plan,
                trajectory,
                last ? end : 0,
                end,
                agreedAt.orElse(0) <= end ? agreedAt : OptionalInt.empty(),
                cycle);
        if (report.wanted()) {
            report.write(SimulatePage.of(view, effort(terminal)), terminal);
        }
        show(terminal, view::text, view::json);
        return ExitCode.DONE;
    }

    private static int roundsToShow(Plan plan, Optional<Trajectory.Cycle> cycle, Terminal terminal) {
        if (plan.matrix().isEmpty()) {
            return plan.rounds();
        }
        if (cycle.isPresent() && cycle.get().period().compareTo(BigInteger.valueOf(MOST_ROUNDS_UNASKED)) <= 0) {
            return cycle.get().entry() + cycle.get().period().intValue();
        }
        terminal.note(
                "The agents never stay agreed, and their period is too long to " + (cycle.isPresent() ? "show" : "find")
                        + ". This stops at round " + MOST_ROUNDS_UNASKED + "; choose another with --rounds.");
        return MOST_ROUNDS_UNASKED;
    }

    private long[] start(Plan plan, Terminal terminal) {
        Run.requireRoom(plan, 1);
        long[] start = state == null
                ? new SplittableRandom(seed)
                        .longs(plan.agents().size(), 0, plan.field().prime())
                        .toArray()
                : StateReader.read(
                        state.matches("[-+\\d\\s.,;eE()]*\\d[\\s,;)]*|.*,.*") && !new File(state).exists()
                                ? Text.of("--state", state)
                                : MatrixInput.text(state, "--state", terminal),
                        plan.field(),
                        terminal.notes());
        for (int agent = 0;
                scale && agent < Math.min(start.length, plan.agents().size());
                agent++) {
            start[agent] = plan.field().multiply(start[agent], plan.inputScale(agent));
        }
        return start;
    }
}
