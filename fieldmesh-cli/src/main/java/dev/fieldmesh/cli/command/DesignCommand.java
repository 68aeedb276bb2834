package dev.fieldmesh.cli.command;

import dev.fieldmesh.Fieldmesh;
import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.cli.report.PlanView;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.design.Method;
import dev.fieldmesh.graph.Topology;
import dev.fieldmesh.plan.Encoding;
import dev.fieldmesh.plan.Goal;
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
            "  fieldmesh design ring:9 --goal consensus"
        })
final class DesignCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "NETWORK", description = NetworkInput.DESCRIPTION)
    String networkArgument = "";

    @Option(names = "--goal", order = 2, paramLabel = "GOAL", description = "average (the default) or consensus.")
    @Nullable
    Goal goal;

    @Mixin
    PlanOutput output = new PlanOutput();

    @Mixin
    PlanChoice choice = new PlanChoice();

    @Mixin
    PrivacyChoice privacy = new PrivacyChoice();

    @Mixin
    NetworkInput networkInput = new NetworkInput();

    @Override
    int run(Terminal terminal) {
        output.requireWritable();
        DesignOptions options = choice.options(seed, terminal)
                .withGoal(goal != null ? goal : choice.method == Method.LEADER ? Goal.CONSENSUS : Goal.AVERAGE);
        Encoding encoding = choice.encoding(0);
        if (encoding == null && choice.decimals != null) {
            throw new BadInputException(
                    "--decimals needs --range, to say which readings the plan must sum. Add --range LOW..HIGH.");
        }
        Topology network = networkInput.read(networkArgument, seed, terminal);
        output.deliver(
                privacy.applyTo(
                        PlanView.of(
                                Fieldmesh.design(network, encoding == null ? options : options.withEncoding(encoding))
                                        .orElseThrow()),
                        network),
                json,
                terminal);
        return ExitCode.DONE;
    }
}
