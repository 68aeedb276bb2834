package dev.fieldmesh.cli.command;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.cli.report.CountView;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.MatrixCount;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.support.Phrases;
import dev.fieldmesh.linalg.SparseMatrix;
import dev.fieldmesh.plan.Goal;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "count",
        header = "How many classic weight matrices fit a network, and their fewest rounds.",
        footer = {
            "  fieldmesh count grid:2x5 --prime 3",
            "  fieldmesh count ring:5 --primes 2..50",
            "  fieldmesh count ring:4 --prime 5 --list",
            "  fieldmesh count wheel:5 --prime 3 --goal consensus --json"
        })
final class CountCommand extends Subcommand {
    private static final Pattern RANGE = Pattern.compile("\\s*(\\d{1,18})\\s*\\.\\.\\s*(\\d{1,18})\\s*");

    @Parameters(index = "0", paramLabel = "NETWORK", description = NetworkInput.DESCRIPTION)
    String networkArgument = "";

    @Option(names = "--prime", order = 1, paramLabel = "P", description = "The prime to count for.")
    @Nullable
    Long prime;

    @Option(
            names = "--primes",
            order = 2,
            paramLabel = "LOW..HIGH",
            description = "Print a table for all primes in this range, within one time limit.")
    @Nullable
    String primes;

    @Option(names = "--goal", order = 3, paramLabel = "GOAL", description = "average (the default) or consensus.")
    Goal goal = Goal.AVERAGE;

    @Option(names = "--list", order = 4, description = "Print the matrices themselves, one on each line.")
    boolean list;

    @Option(names = "--no-self-loops", order = 5, description = "Allow no agent a weight on its own value.")
    boolean noSelfLoops;

    @Mixin
    CsvOutput csv = new CsvOutput();

    @Mixin
    SearchLimits limits = new SearchLimits();

    @Mixin
    NetworkInput networkInput = new NetworkInput();

    @Override
    @Nullable
    Double timeLimit() {
        return limits.timeLimit;
    }

    @Override
    int run(Terminal terminal) {
        if ((prime == null) == (primes == null)) {
            throw new BadInputException("A count needs either --prime P or --primes LOW..HIGH. Give one of them.");
        }
        if (list && primes != null) {
            throw new BadInputException("--list is for one prime. Give --prime P in place of --primes.");
        }
        DesignOptions general = limits.options(Method.CLASSIC, seed, terminal).withGoal(goal);
        DesignOptions options = noSelfLoops ? general.withoutSelfLoops() : general;
        Topology network = networkInput.read(networkArgument, seed, terminal);
        // Counting and listing share one time limit.
        options = list ? options.withEffort(options.searchEffort()) : options;
        CountView view = new CountView(
                goal,
                primes == null
                        ? List.of(MatrixCount.of(network, options.withPrime(Objects.requireNonNull(prime))))
                        : countAll(network, primes, options),
                primes != null);
        if (list && view.complete()) {
            showList(view, terminal);
        } else if (csv.wanted) {
            CsvOutput.printRows(terminal, view.csv());
        } else {
            show(terminal, view::text, view::json);
        }
        if (!view.complete()) {
            terminal.tell(view.reason());
        }
        return view.complete() ? ExitCode.DONE : ExitCode.NO_ANSWER;
    }

    /** Standard output holds nothing but matrices, so that each line can go to another command. */
    private void showList(CountView view, Terminal terminal) {
        List<SparseMatrix> matrices = view.counts().get(0).matrices();
        if (json) {
            terminal.json(view.json(matrices));
        } else if (csv.wanted) {
            CsvOutput.printRows(
                    terminal,
                    Stream.concat(Stream.of("matrix"), matrices.stream().map(CountView::literal))
                            .map(List::of));
        } else {
            terminal.tell(String.join("\n", view.text()));
            terminal.whileRead(matrices).forEach(matrix -> terminal.line(CountView.literal(matrix)));
        }
    }

    private static List<MatrixCount> countAll(Topology network, String range, DesignOptions options) {
        Matcher ends = RANGE.matcher(range);
        if (!ends.matches()) {
            throw new BadInputException(
                    "--primes is " + Phrases.quote(range) + ". Write it as LOW..HIGH, such as 2..50.");
        }
        return MatrixCount.forPrimes(network, Long.parseLong(ends.group(1)), Long.parseLong(ends.group(2)), options);
    }
}
