package dev.fieldmesh.cli.command;

import dev.fieldmesh.base.BadInputException;
import dev.fieldmesh.cli.report.PlanView;
import dev.fieldmesh.cli.terminal.Terminal;
import dev.fieldmesh.design.Composition;
import dev.fieldmesh.design.DesignOptions;
import dev.fieldmesh.plan.GivenWeights;
import dev.fieldmesh.plan.Plan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compose",
        header = "The Kronecker product of consensus matrices, kept as its factors.",
        footer = {
            "  fieldmesh compose examples/paper/cameras.txt --prime 5 --power 5 -o cameras.json",
            "  fieldmesh compose rows.json columns.json -o both.json"
        })
final class ComposeCommand extends Subcommand {
    private static final int MOST_POWER = 64;

    @Parameters(arity = "1..*", paramLabel = "MATRIX", description = MatrixInput.DESCRIPTION)
    List<String> matrixArguments = new ArrayList<>();

    @Option(names = "--prime", order = 2, paramLabel = "P", description = "The prime of the bare matrices.")
    @Nullable
    Long prime;

    @Option(names = "--power", order = 3, paramLabel = "K", description = "Repeat the list of factors this many times.")
    int power = 1;

    @Mixin
    PlanOutput output = new PlanOutput();

    @Option(
            names = "--range",
            order = 4,
            paramLabel = "LOW..HIGH",
            description = "The readings that the product must be able to sum; deploy needs this.")
    @Nullable
    String range;

    @Option(
            names = "--decimals",
            order = 5,
            paramLabel = "D",
            description = "The most decimals to allow, with --range.")
    @Nullable
    Integer decimals;

    @Mixin
    TimeLimit limit = new TimeLimit();

    @Override
    @Nullable
    Double timeLimit() {
        return limit.seconds;
    }

    @Override
    int run(Terminal terminal) {
        if (power < 1 || power > MOST_POWER) {
            throw new BadInputException("--power is " + power + ". Give a number from 1 to " + MOST_POWER + ".");
        }
        output.requireWritable();
        List<GivenWeights> given = MatrixInput.readAll(matrixArguments, prime, terminal);
        DesignOptions options = new RangeChoice(range, range == null ? null : decimals)
                .applyTo(DesignOptions.defaults().withSeed(seed).withEffort(effort(terminal)));
        Plan product = Composition.verified(
                Collections.nCopies(power, given).stream().flatMap(List::stream).toList(), options, terminal.notes());
        output.deliver(new PlanView(product, OptionalInt.empty(), List.of(), List.of()), json, terminal);
        return ExitCode.DONE;
    }
}
