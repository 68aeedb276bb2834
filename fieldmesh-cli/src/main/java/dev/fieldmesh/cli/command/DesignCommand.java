package dev.fieldmesh.cli.command;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.cli.page.DesignPage;
import dev.fieldmesh.cli.report.PlanView;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.design.ClassicEquations;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.design.PlannedNetwork;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.io.support.JsonObject;
import dev.fieldmesh.io.support.Phrases;
import dev.fieldmesh.io.support.WholeFile;
import dev.fieldmesh.plan.Goal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "design",
        header = "The weights that a network should use, verified.",
        footer = {
            "  fieldmesh design grid:3x4 --range -40..85 --decimals 1 -o plan.json",
            "  fieldmesh design backbone.graphml --method fold --prime 65521 --json",
            "  fieldmesh design ring:20 --method gather --fastest",
            "  fieldmesh design ring:9 --goal consensus",
            "  fieldmesh design grid:2x3 --method classic --prime 5 --fastest",
            "  fieldmesh design --agents 36 --max-degree 12 --network-output links.csv -o plan.json"
        })
final class DesignCommand extends ReportingSubcommand {
    @Parameters(index = "0", arity = "0..1", paramLabel = "NETWORK", description = NetworkInput.DESCRIPTION)
    @Nullable
    String networkArgument;

    @Option(names = "--goal", order = 2, paramLabel = "GOAL", description = "average (the default) or consensus.")
    @Nullable
    Goal goal;

    @Option(
            names = "--pi",
            order = 17,
            paramLabel = "SHARES",
            description =
                    "For classic consensus on a complete network: each agent's share in the result, such as 2,3,1. They sum to 1 mod the prime.")
    @Nullable
    String pi;

    @Option(
            names = "--equations",
            order = 18,
            description = "Print the paper's polynomial system for Singular in place of a plan.")
    boolean equations;

    @Option(
            names = "--leader",
            order = 19,
            paramLabel = "NAME",
            description = "For consensus: all take the value of this agent. Default: a central one.")
    @Nullable
    String leader;

    @Option(
            names = "--no-self-loops",
            order = 20,
            description = "For classic weights: allow no agent a weight on its own value.")
    boolean noSelfLoops;

    @Mixin
    PlanOutput output = new PlanOutput();

    @Mixin
    PlanChoice choice = new PlanChoice();

    @Mixin
    PrivacyChoice privacy = new PrivacyChoice();

    @Mixin
    NetworkChoice networkChoice = new NetworkChoice();

    @Mixin
    NetworkInput networkInput = new NetworkInput();

    @Override
    @Nullable
    Double timeLimit() {
        return choice.limits.timeLimit;
    }

    @Override
    int answer(Terminal terminal) {
        output.requireWritable();
        boolean composing = networkChoice.wanted(networkArgument != null);
        DesignOptions options = options(composing, terminal);
        if (composing) {
            PlannedNetwork planned = networkChoice.design(options);
            deliver(planned, terminal);
            networkChoice.deliver(planned.network(), json, terminal);
            return ExitCode.DONE;
        }
        Topology network = networkInput.read(Objects.requireNonNull(networkArgument), seed, terminal);
        if (equations) {
            deliverEquations(network, options, terminal);
        } else {
            deliver(PlannedNetwork.design(network, options), terminal);
        }
        return ExitCode.DONE;
    }

    private void deliver(PlannedNetwork planned, Terminal terminal) {
        // A network that was designed here comes with its own weights, so advice on other methods would not apply.
        PlanView view = networkArgument == null ? PlanView.of(planned) : PlanView.withAdvice(planned);
        output.deliver(view, json, terminal);
        if (report.wanted()) {
            report.write(DesignPage.of(planned, view.remarks(), seed, effort(terminal)), terminal);
        }
    }

    private void deliverEquations(Topology network, DesignOptions options, Terminal terminal) {
        List<String> lines = ClassicEquations.forSingular(network, options);
        String script = String.join("\n", lines) + "\n";
        Path file = output.file;
        if (file == null) {
            show(terminal, () -> lines, () -> new JsonObject().put("equations", script));
        } else {
            WholeFile.writeText(file, out -> out.write(script));
            show(terminal, () -> List.of("Wrote " + file + "."), () -> new JsonObject().put("file", file.toString()));
        }
    }

    private DesignOptions options(boolean composing, Terminal terminal) {
        String classicFlag = equations
                ? "--equations"
                : composing ? "--agents" : pi != null ? "--pi" : noSelfLoops ? "--no-self-loops" : null;
        if (classicFlag != null) {
            choice.requireClassic(classicFlag);
        }
        if (equations
                && (composing
                        || pi != null
                        || choice.fastest
                        || choice.maxSymbols != null
                        || choice.range != null
                        || privacy.wanted)) {
            throw new BadInputException(
                    "--equations makes no plan, and takes only a NETWORK, --goal and --prime. Leave out --agents, --pi, --fastest, --max-symbols, --range and --private.");
        }
        if (equations && report.wanted()) {
            throw new BadInputException("--equations makes no plan to draw. Leave out --report.");
        }

        Goal usual = choice.method == Method.LEADER || pi != null || leader != null ? Goal.CONSENSUS : Goal.AVERAGE;
        DesignOptions options = choice.options(seed, terminal)
                .withGoal(goal != null ? goal : usual)
                .withPrivacy(privacy.wanted);
        options = leader == null ? options : options.withLeader(leader);
        options = noSelfLoops ? options.withoutSelfLoops() : options;
        return choice.range().applyTo(pi == null ? options : options.withPi(shares(pi)));
    }

    private static List<Long> shares(String text) {
        String bare = text.strip().replaceAll("^[\\[(]|[\\])]$", "").strip();
        try {
            return Arrays.stream(bare.split("\\s*,\\s*|\\s+", -1))
                    .map(Long::valueOf)
                    .toList();
        } catch (NumberFormatException notWhole) {
            throw new BadInputException("--pi is " + Phrases.quote(text)
                    + ". Write one whole number below 2^63 for each agent, such as 2,3,1.");
        }
    }
}
